import { readFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { titleOf } from "./groups.js";
import type { Medians, Race, Row } from "./race.js";
import { onOther } from "./referee.js";
import { duration } from "./rows.js";

/** A race, with its results on each runtime. */
export interface Outcome {
  race: Race;
  results: Medians[];
  /** The runtimes' names. Targets are for Node alone. */
  runtimes?: string[];
}

function targetOf({ atLeast, atMost, unit }: Row): string {
  if (atLeast !== undefined) return `≥ ${atLeast}${unit}`;
  return atMost === undefined ? "" : `≤ ${atMost}${unit}`;
}

function cell(row: Row, results: Medians, runtime = "Node"): string {
  const { value, detail } = row.figure(results);
  const { atLeast } = row;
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

export function tableRows({ race, results, runtimes }: Outcome): string[] {
  const cells = (row: Row): string[] => results.map((each, i) => cell(row, each, runtimes?.[i]));
  const line = (row: Row): string =>
    tableLine([row.work, row.against, targetOf(row), ...cells(row)]);
  return race.rows.map(line);
}

/** What each of ours takes on the other versions, over what it takes on these. Above 1x is a gain. */
export function otherRows({ race, results }: Outcome): string[] {
  const rowOf = new Map(race.rows.flatMap((row) => row.ours.map((name) => [name, row] as const)));
  return [...rowOf].map(([name, { quantity, unit }]) => {
    const show = (value: number): string =>
      quantity === "seconds"
        ? duration(value)
        : `${Number((quantity === "amount" ? value : value / 1e6).toPrecision(3))}${quantity === "amount" ? unit : " MB"}`;
    const cells = results.map((each) => {
      const [these, other] = [each[name][quantity], each[onOther(name)]?.[quantity]];
      if (other === undefined) return "they cannot run it";
      return `**${(other / these).toFixed(2)}x**: ${show(these)} vs ${show(other)}`;
    });
    return tableLine([`${race.id}: ${name}`, "the other versions", "", ...cells]);
  });
}

/** The titles of `readerRows`' columns. */
export function readerTitles(runtimes: string[]): string[] {
  return ["Work", `Ours, on ${runtimes[0]}`, "Against", ...runtimes];
}

/**
 * For a user: our time on the first runtime, then each runtime's figure to two digits, which is all
 * that repeats between runs. Rows about the same work name it once.
 */
export function readerRows(rows: Row[], results: Medians[]): string {
  const line = ({ work, against, ours, unit, figure }: Row, i: number): string => {
    const time = against && ours.length === 1 ? duration(results[0][ours[0]].seconds) : "";
    const figures = results.map((each) => `${Number(figure(each).value.toPrecision(2))}${unit}`);
    return tableLine([
      ...(work === rows[i - 1]?.work ? ["", ""] : [work, time]),
      against,
      ...figures,
    ]);
  };
  return rows.map(line).join("\n");
}

/** The machine and the peers' versions. */
export function conditions(): string {
  const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const peers = Object.entries(manifest.devDependencies).filter(
    ([name]) => !name.startsWith("@ft/") && name !== "esbuild",
  );
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${process.arch}`;
  return `Measured on ${machine}.\nPeers: ${peers.map((peer) => peer.join(" ")).join(", ")}.`;
}
