import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { putendl, putendlFd } from "@ft/fd-put";
import { publish } from "./publish.js";
import { allRaces, type ListedRace } from "./races/index.js";
import { referee, runnable } from "./referee.js";
import { conditions, heading, type Outcome, tableRows } from "./report.js";
import { isNode, runtimeAt, usualRuntimes } from "./runtimes.js";

const races: ListedRace[] = await allRaces();
const GROUPS: string[] = [...new Set(races.map((race) => race.group))];
const USAGE: string = `usage: npm run bench -- [GROUP...] [--race TEXT] [--node PATH]... [--runs N] [--corpora FOLDER] [--write]
groups: ${GROUPS.join(" ")}`;

function main(temporary: string): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      race: { type: "string", default: "" },
      node: { type: "string", multiple: true, default: [] },
      runs: { type: "string", default: "5" },
      corpora: { type: "string", default: temporary },
      write: { type: "boolean", default: false },
    },
  });
  const runs = Number(values.runs);
  const names =
    positionals.length > 0 ? positionals.map((name) => name.replace("@ft/", "")) : GROUPS;
  const racesOf = (name: string): ListedRace[] =>
    races.filter((race) => race.group === name && race.id.includes(values.race));
  const chosen = names.flatMap(racesOf).map(runnable);
  if (chosen.length === 0 || names.some((name) => !GROUPS.includes(name)) || !(runs >= 1))
    throw new Error(USAGE);
  if (values.write && (chosen.length < races.length || runs < 5 || values.node.length > 0)) {
    throw new Error("--write needs every race, at least 5 runs, and the usual runtimes");
  }
  const all = values.node.length > 0 ? values.node.map(runtimeAt) : usualRuntimes();

  putendl(conditions(runs));
  const outcomes: Outcome[] = [];
  for (const race of chosen) {
    const here = race.group === "jobs" ? all : all.filter(isNode);
    const runtimes = here.map(({ name }) => name);
    if (race.group !== outcomes.at(-1)?.race.group) {
      putendl(heading(race.group, ["Work", "Against", "Target", ...runtimes]));
    }
    const results = here.map(({ path }) => referee(race, path, runs, values.corpora));
    outcomes.push({ race, results, runtimes });
    putendl(tableRows({ race, results, runtimes }));
  }
  if (values.write) publish(conditions(runs), outcomes);
}

const temporary: string = mkdtempSync(join(tmpdir(), "ft-bench-"));
// Ctrl-C then fails the running contestant, and the corpora, over a gigabyte, are still removed.
process.on("SIGINT", () => {});
try {
  main(temporary);
} catch (error) {
  putendlFd((error as Error).message, 2);
  process.exitCode = 1;
} finally {
  rmSync(temporary, { recursive: true });
}
