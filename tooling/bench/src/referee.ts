import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { corporaIn } from "./corpora.js";
import type { Measurement, Results } from "./race.js";
import type { ListedRace } from "./races/index.js";

const CONTESTANT: string = fileURLToPath(new URL("../dist/contestant.js", import.meta.url));

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs a race's contestants in turn, each time in a fresh process. A wrong answer throws. */
export function referee(race: ListedRace, node: string, runs: number, folder: string): Results {
  const entrants = [...new Set(race.rows.flatMap((row) => row.contestants))].map((name) => ({
    name,
    // This also makes the corpus, before anyone is timed.
    expected: JSON.parse(JSON.stringify(race.contestants[name].expected(corporaIn(folder)))),
    measurements: [] as Measurement[],
  }));
  for (let run = 0; run < runs; run++) {
    for (const { name, expected, measurements } of entrants) {
      const output = execFileSync(
        node,
        [...(race.contestants[name].flags ?? []), CONTESTANT, folder, race.module, race.id, name],
        {
          encoding: "utf8",
        },
      );
      const measurement: Measurement = JSON.parse(output);
      deepStrictEqual(measurement.answer, expected, `${race.id}: ${name} gave a wrong answer`);
      measurements.push(measurement);
    }
  }
  return (name: string): Measurement => {
    const all = entrants.find((entrant) => entrant.name === name)?.measurements ?? [];
    return {
      answer: all[0].answer,
      amount: median(all.map(({ amount = 0 }) => amount)),
      seconds: median(all.map(({ seconds }) => seconds)),
      peakBytes: median(all.map(({ peakBytes }) => peakBytes)),
    };
  };
}

/** The race without the rows that need a program which is not installed. */
export function runnable(race: ListedRace): ListedRace {
  const isHere = (name: string): boolean => race.contestants[name].isInstalled?.() ?? true;
  return { ...race, rows: race.rows.filter((row) => row.contestants.every(isHere)) };
}
