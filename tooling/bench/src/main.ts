import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { putendl, putendlFd } from "@ft/fd-put";
import { builtAgainst } from "./projects.js";
import { publish } from "./publish.js";
import { published } from "./published.js";
import type { Race } from "./race.js";
import { allRaces, type ListedRace } from "./races/index.js";
import { answersOf, referee, runnable } from "./referee.js";
import { conditions, heading, type Outcome, otherRows, tableRows } from "./report.js";
import { isNode, type Runtime, runtimeAt, usualRuntimes } from "./runtimes.js";
import { store, stored } from "./store.js";

const races: ListedRace[] = await allRaces();
const GROUPS: string[] = [...new Set(races.map((race) => race.group))];
const USAGE: string = `usage: npm run bench -- [GROUP...] [--race TEXT] [--node PATH]... [--runs N] [--against PROJECT] [--corpora FOLDER] [--write]
groups: ${GROUPS.join(" ")}
races: ${races.map(({ id }) => id).join("; ")}`;

interface Settings {
  runtimes: Runtime[];
  /** In place of each race's own number. Such a trial is not stored. */
  runs: number | undefined;
  folder: string;
  other: string | undefined;
}

const runtimesOf = ({ group }: Race, all: Runtime[]): Runtime[] =>
  group === "jobs" ? all : all.filter(isNode);

/** Bun has no targets, so it gets a third of the runs. */
function runsOf({ runs = 5 }: Race, runtime: Runtime): number {
  return isNode(runtime) ? runs : Math.max(3, Math.round(runs / 3));
}

function run(race: ListedRace, { runtimes, runs, folder, other }: Settings): void {
  const here = runtimesOf(race, runtimes);
  const answers = answersOf(race, folder);
  const results = here.map((runtime) => {
    if (!runs) store(race, runtime.name);
    const heat = { node: runtime.path, runs: runs ?? runsOf(race, runtime), folder, other };
    const medians = referee(race, answers, heat);
    if (!runs) store(race, runtime.name, medians);
    return medians;
  });
  const outcome = { race, results, runtimes: here.map(({ name }) => name) };
  for (const line of [...tableRows(outcome), ...(other ? otherRows(outcome) : [])]) putendl(line);
}

function fail(message: string): void {
  putendlFd(message, 2);
  process.exitCode = 1;
}

/** A race that fails does not stop the rest, unless Ctrl-C ended it. */
function runAll(chosen: ListedRace[], settings: Settings): void {
  putendl(conditions());
  for (const [i, race] of chosen.entries()) {
    if (race.group !== chosen[i - 1]?.group) {
      const names = runtimesOf(race, settings.runtimes).map(({ name }) => name);
      putendl(heading(race.group, ["Work", "Against", "Target", ...names]));
    }
    try {
      run(race, settings);
    } catch (error) {
      if ((error as Error).cause === "SIGINT") throw error;
      fail(`The race '${race.id}' failed: ${(error as Error).message}`);
    }
  }
  putendl(`\nThe run took ${Math.round(process.uptime())} s.`);
}

function storedOutcomes(): Outcome[] {
  const all = usualRuntimes();
  return GROUPS.flatMap((group) => races.filter((race) => race.group === group))
    .map(runnable)
    .map(published)
    .filter(({ rows }) => rows.length > 0)
    .map((race) => {
      const runtimes = runtimesOf(race, all).map(({ name }) => name);
      return { race, runtimes, results: runtimes.map((name) => stored(race, name)) };
    });
}

function main(temporary: string): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      race: { type: "string", default: "" },
      node: { type: "string", multiple: true, default: [] },
      runs: { type: "string" },
      against: { type: "string" },
      corpora: { type: "string", default: temporary },
      write: { type: "boolean", default: false },
    },
  });
  const runs = values.runs === undefined ? undefined : Number(values.runs);
  const names =
    positionals.length > 0 ? positionals.map((name) => name.replace("@ft/", "")) : GROUPS;
  const chosen = names.flatMap((name) =>
    races.filter((race) => race.group === name && race.id.includes(values.race)),
  );
  if (chosen.length === 0 || names.some((name) => !GROUPS.includes(name)) || !((runs ?? 1) >= 1))
    throw new Error(USAGE);
  if (values.write && runs)
    throw new Error("--write cannot go with --runs, whose results are not stored");
  if (!values.write || positionals.length > 0 || values.race) {
    mkdirSync(values.corpora, { recursive: true });
    runAll(chosen.map(runnable), {
      runtimes: values.node.length > 0 ? values.node.map(runtimeAt) : usualRuntimes(),
      runs,
      folder: resolve(values.corpora),
      other: values.against && builtAgainst(values.against, temporary),
    });
  }
  if (values.write) publish(conditions(), storedOutcomes());
}

const temporary: string = mkdtempSync(join(tmpdir(), "ft-bench-"));
// Ctrl-C then fails the running contestant, and the corpora, over a gigabyte, are still removed.
process.on("SIGINT", () => {});
try {
  main(temporary);
} catch (error) {
  fail((error as Error).message);
} finally {
  rmSync(temporary, { recursive: true });
}
