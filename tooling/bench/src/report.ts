import { readFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { titleOf } from "./groups.js";
import type { Race, Results, Row } from "./race.js";

/** A race, with its results on each runtime. */
export interface Outcome {
  race: Race;
  results: Results[];
  /** The runtimes' names. Targets are for Node alone. */
  runtimes?: string[];
}

function targetOf({ atLeast, atLeastOnNode20, atMost, unit }: Row): string {
  const onNode20 = atLeastOnNode20 ? `; ${atLeastOnNode20}${unit} on Node 20` : "";
  if (atLeast !== undefined) return `≥ ${atLeast}${unit}${onNode20}`;
  return atMost === undefined ? "" : `≤ ${atMost}${unit}`;
}

function cell(row: Row, results: Results, runtime = "Node"): string {
  const { value, detail } = row.figure(results);
  const atLeast = (runtime.startsWith("Node 20.") && row.atLeastOnNode20) || row.atLeast;
  const isOutside = value < (atLeast ?? 0) || value > (row.atMost ?? Infinity);
  const missed = isOutside && runtime.startsWith("Node");
  // A near miss must not be rounded into its target.
  const roundsToTarget = missed && [atLeast, row.atMost].includes(Number(value.toPrecision(3)));
  const shown = Number(value.toPrecision(roundsToTarget ? 5 : 3));
  return `**${shown}${row.unit}${missed ? ", missed" : ""}**${detail && `: ${detail}`}`;
}

const tableLine = (cells: string[]): string => `| ${cells.join(" | ")} |`;

export function heading(group: string, titles: string[]): string {
  return `\n### ${titleOf(group)}\n\n${tableLine(titles)}\n${tableLine(titles.map(() => "---"))}`;
}

export function tableRows({ race, results, runtimes }: Outcome): string {
  const cells = (row: Row): string[] => results.map((each, i) => cell(row, each, runtimes?.[i]));
  const line = (row: Row): string =>
    tableLine([row.work, row.against, targetOf(row), ...cells(row)]);
  return race.rows.map(line).join("\n");
}

/** The same for a user, with no word of targets. */
export function readerRows(rows: Row[], results: Results[]): string {
  const line = ({ work, against, figure, unit }: Row): string => {
    const bare: Row = { work, against, figure, unit, contestants: [] };
    return tableLine([work, against, ...results.map((each) => cell(bare, each))]);
  };
  return rows.map(line).join("\n");
}

/** The machine and the peers' versions. */
export function conditions(runs: number): string {
  const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const peers = Object.entries(manifest.devDependencies).filter(
    ([name]) => !name.startsWith("@ft/"),
  );
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${process.arch}`;
  return `Medians of ${runs} runs on ${machine}.\nPeers: ${peers.map((peer) => peer.join(" ")).join(", ")}.`;
}
