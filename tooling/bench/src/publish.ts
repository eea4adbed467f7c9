import { readFileSync, writeFileSync } from "node:fs";
import { type Bar, chart, type Panel } from "./chart.js";
import { CHARTED } from "./published.js";
import type { Row } from "./race.js";
import { heading, type Outcome, readerRows, readerTitles } from "./report.js";

const DOCS: URL = new URL("../../../docs/", import.meta.url);

/** One table of whole jobs, and one of the rest. */
function tables(outcomes: Outcome[]): string[] {
  const jobs = outcomes.filter(({ race }) => race.group === "jobs");
  const others = outcomes.filter((each) => !jobs.includes(each));
  return Object.entries({ jobs, alone: others }).flatMap(([group, some]) => [
    heading(group, readerTitles(some[0].runtimes ?? [])),
    ...some.map(({ race, results }) => readerRows(race.rows, results)),
  ]);
}

/** Ours, and the fastest peer of each row that has one, on the first runtime. */
function panelOf({ race, results: [results] }: Outcome): Panel {
  const { rows } = race;
  const ours = new Set(rows.flatMap((row) => row.ours));
  const fastest = ({ contestants }: Row): string[] =>
    contestants
      .filter((name) => !ours.has(name))
      .sort((a, b) => results[a].seconds - results[b].seconds)
      .slice(0, 1);
  const barOf = (name: string): Bar => ({
    label: ours.has(name) ? `@ft: ${name}` : name,
    seconds: results[name].seconds,
    kind: ours.has(name)
      ? "ours"
      : race.contestants[name].isInstalled || name.startsWith("DuckDB")
        ? "tool"
        : "node",
  });
  return {
    title: race.title ?? race.id,
    bars: [...ours, ...new Set(rows.flatMap(fastest))].map(barOf),
  };
}

/** The chart of the whole jobs. */
export function chartOf(outcomes: Outcome[]): string {
  const jobs = CHARTED.flatMap((id) => outcomes.filter(({ race }) => race.id === id));
  return chart(
    `Whole jobs on ${jobs[0].runtimes?.[0]}, from the start of the process to its exit`,
    "Shorter is better, and each job has its own scale. Blue is @ft, grey is Node without it, and light grey is a native tool.",
    jobs.map(panelOf),
  );
}

/** Replaces the figures in docs/benchmarks.md, and draws its chart of the whole jobs. */
export function publish(conditions: string, outcomes: Outcome[]): void {
  const page = new URL("benchmarks.md", DOCS);
  const figures = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;
  const report = [conditions, ...tables(outcomes), ""].join("\n");
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(figures, () => report),
  );
  writeFileSync(new URL("benchmarks.svg", DOCS), chartOf(outcomes));
}
