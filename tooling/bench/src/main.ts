import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { putendl, putendlFd } from "@ft/fd-put";
import { publish } from "./publish.js";
import { allRaces, type ListedRace } from "./races/index.js";
import { referee } from "./referee.js";
import { conditions, heading, type Outcome, tableRows } from "./report.js";

const races: ListedRace[] = await allRaces();
const PACKAGES: string[] = [...new Set(races.map((race) => race.package))];
const USAGE: string = `usage: npm run bench -- [PACKAGE...] [--race TEXT] [--node PATH]... [--runs N] [--write]
packages: ${PACKAGES.join(" ")}`;

function main(folder: string): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      race: { type: "string", default: "" },
      node: { type: "string", multiple: true, default: [] },
      runs: { type: "string", default: "5" },
      write: { type: "boolean", default: false },
    },
  });
  const runs = Number(values.runs);
  const names =
    positionals.length > 0 ? positionals.map((name) => name.replace("@ft/", "")) : PACKAGES;
  const racesOf = (name: string): ListedRace[] =>
    races.filter((race) => race.package === name && race.id.includes(values.race));
  const chosen = names.flatMap(racesOf);
  if (chosen.length === 0 || names.some((name) => !PACKAGES.includes(name)) || !(runs >= 1))
    throw new Error(USAGE);
  if (values.write && (chosen.length < races.length || runs < 5)) {
    throw new Error("--write needs every race, and at least 5 runs");
  }
  const nodes = [process.execPath, ...values.node];
  const runtimes = nodes.map((node) =>
    `Node ${execFileSync(node, ["-p", "process.versions.node"])}`.trim(),
  );

  const report: string[] = [];
  const say = (text: string): void => {
    report.push(text);
    putendl(text);
  };
  say(conditions(runs));
  const outcomes: Outcome[] = [];
  for (const race of chosen) {
    if (race.package !== outcomes.at(-1)?.race.package) say(heading(race.package, runtimes));
    const outcome = { race, results: nodes.map((node) => referee(race, node, runs, folder)) };
    outcomes.push(outcome);
    say(tableRows(outcome));
  }
  const log = outcomes.find(({ race }) => race.id === "log");
  if (values.write && log) publish(report.join("\n"), log.results[0], runtimes[0]);
}

const corpora: string = mkdtempSync(join(tmpdir(), "ft-bench-"));
// Ctrl-C then fails the running contestant, and the corpora, over a gigabyte, are still removed.
process.on("SIGINT", () => {});
try {
  main(corpora);
} catch (error) {
  putendlFd((error as Error).message, 2);
  process.exitCode = 1;
} finally {
  rmSync(corpora, { recursive: true });
}
