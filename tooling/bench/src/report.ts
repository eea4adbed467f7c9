import { readFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import type { Race, Results, Row } from "./race.js";

/** A race, with its results on each runtime. */
export interface Outcome {
  race: Race;
  results: Results[];
}

function targetOf({ atLeast, atMost, unit }: Row): string {
  if (atLeast !== undefined) return `≥ ${atLeast}${unit}`;
  return atMost === undefined ? "" : `≤ ${atMost}${unit}`;
}

function cell(row: Row, results: Results): string {
  const { value, detail } = row.figure(results);
  const missed = value < (row.atLeast ?? 0) || value > (row.atMost ?? Infinity);
  // A near miss must not be rounded into its target.
  const roundsToTarget = missed && [row.atLeast, row.atMost].includes(Number(value.toPrecision(3)));
  return `**${Number(value.toPrecision(roundsToTarget ? 5 : 3))}${row.unit}${missed ? ", missed" : ""}**: ${detail}`;
}

const tableLine = (cells: string[]): string => `| ${cells.join(" | ")} |`;

export function heading(name: string, runtimes: string[]): string {
  const titles = ["Work", "Against", "Target", ...runtimes];
  return `\n### @ft/${name}\n\n${tableLine(titles)}\n${tableLine(titles.map(() => "---"))}`;
}

export function tableRows({ race, results }: Outcome): string {
  const line = (row: Row): string =>
    tableLine([row.work, row.against, targetOf(row), ...results.map((each) => cell(row, each))]);
  return race.rows.map(line).join("\n");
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
