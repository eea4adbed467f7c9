import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { corporaIn } from "./corpora.js";
import { BUILT } from "./projects.js";
import { entrantsOf, type Measurement, type Medians } from "./race.js";
import type { ListedRace } from "./races/index.js";
import { timed } from "./spawn.js";

/** Where and how often a race is run. */
export interface Heat {
  node: string;
  runs: number;
  /** Holds the corpora. */
  folder: string;
  /** A copy of `BUILT` that loads other versions of our packages. */
  other?: string | undefined;
}

/** The name of a contestant when it runs on the other versions. */
export const onOther = (name: string): string => `${name}, on the other versions`;

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Makes a race's corpora, and works out its right answers. A child does it, because a process that
 * has held much memory is slow to spawn others, and that would count in their times.
 */
export function answersOf({ module, id }: ListedRace, folder: string): Record<string, unknown> {
  const command = [process.execPath, join(BUILT, "contestant.js"), folder, module, id];
  return JSON.parse(`${timed(command, join(folder, "output"), 600_000).output}`);
}

function measure(
  race: ListedRace,
  name: string,
  { node, folder }: Heat,
  built: string,
): Measurement {
  const [contestant, out] = [race.contestants[name], join(folder, "output")];
  if ("run" in contestant) {
    const script = [join(built, "contestant.js"), folder, race.module, race.id, name];
    return JSON.parse(`${timed([node, ...(contestant.flags ?? []), ...script], out).output}`);
  }
  const { seconds, output } = timed(contestant.command(node, built, corporaIn(folder)), out);
  return { seconds, peakBytes: 0, ...contestant.read(output) };
}

/**
 * Runs a race's contestants in turn, each time in a fresh process. A failure or a wrong answer
 * throws, but on the other versions it only leaves that contestant out.
 */
export function referee(race: ListedRace, answers: Record<string, unknown>, heat: Heat): Medians {
  const entrants = new Map(entrantsOf(race).map((name) => [name, { name, built: BUILT }]));
  for (const name of race.rows.flatMap((row) => row.ours)) {
    if (heat.other) entrants.set(onOther(name), { name, built: heat.other });
  }
  const taken = new Map([...entrants.keys()].map((key) => [key, [] as Measurement[]]));
  for (let run = 0; run < heat.runs; run++) {
    for (const [key, { name, built }] of entrants) {
      try {
        const measurement = measure(race, name, heat, built);
        deepStrictEqual(measurement.answer, answers[name], "gave a wrong answer");
        taken.get(key)?.push(measurement);
      } catch (error) {
        const { message, cause } = error as Error;
        if (built === BUILT || cause === "SIGINT") throw new Error(`${name} ${message}`, { cause });
        entrants.delete(key);
        taken.delete(key);
      }
    }
  }
  const mediansOf = (all: Measurement[]): Medians[string] => ({
    amount: median(all.map(({ amount = 0 }) => amount)),
    seconds: median(all.map(({ seconds }) => seconds)),
    peakBytes: median(all.map(({ peakBytes }) => peakBytes)),
  });
  return Object.fromEntries([...taken].map(([key, all]) => [key, mediansOf(all)]));
}

/** The race without the rows that need a program which is not installed. */
export function runnable(race: ListedRace): ListedRace {
  const isHere = (name: string): boolean => race.contestants[name].isInstalled?.() ?? true;
  return { ...race, rows: race.rows.filter((row) => row.contestants.every(isHere)) };
}
