import { readFileSync, writeFileSync } from "node:fs";
import { type Bar, chart } from "./chart.js";
import { heading, type Outcome, tableRows } from "./report.js";

const DOCS: URL = new URL("../../../docs/", import.meta.url);

/** Replaces the figures in docs/benchmarks.md, and draws its chart. */
export function publish(conditions: string, outcomes: Outcome[]): void {
  const tables = outcomes.flatMap((outcome, i) => {
    const { race, runtimes = [] } = outcome;
    const titles = ["Work", "Against", "Target", ...runtimes];
    const isFirst = race.group !== outcomes[i - 1]?.race.group;
    return [...(isFirst ? [heading(race.group, titles)] : []), tableRows(outcome)];
  });
  const report = [conditions, ...tables].join("\n");
  const page = new URL("benchmarks.md", DOCS);
  const figures = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(figures, () => `${report}\n`),
  );

  const { race, results, runtimes = [] } = outcomes[0];
  const bars = [...new Set(race.rows.flatMap((row) => row.contestants))].map(
    (label): Bar => ({
      label,
      kind: label === "readLines" ? "ours" : "peer",
      value: 134 / results[0](label).seconds,
    }),
  );
  const subtitle = `MB/s, longer is better. @ft/gnl in blue. ${runtimes[0]}.`;
  writeFileSync(
    new URL("benchmarks.svg", DOCS),
    chart("Reading a 128 MiB log line by line", subtitle, bars),
  );
}
