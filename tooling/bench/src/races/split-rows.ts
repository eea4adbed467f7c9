// How the time and the memory of tables grow with the input.
import { readFileSync } from "node:fs";
import { readLines } from "@ft/gnl";
import { rows } from "@ft/split";
import { countOfLines, MIB } from "../corpora.js";
import type { Contestant, CorpusName, Race, Timing } from "../race.js";
import { growth } from "../rows.js";
import { once, repeated } from "../timing.js";

function longCell(count: number): Contestant {
  return {
    expected: () => 4 * count + 1,
    run(): Timing {
      const lines = ['a,"', ...new Array<string>(count).fill('b,""'), '"'];
      return repeated(() => [...rows(lines)][0][1].length);
    },
  };
}

function counting(corpus: CorpusName, column: string, size: number): Contestant {
  return {
    expected: (corpora) => countOfLines(readFileSync(corpora(corpus, size * MIB))) - 1,
    run: (corpora) =>
      once(() => {
        const lines = readLines(corpora(corpus, size * MIB));
        let count = 0;
        for (const _ of rows(lines, { header: { [column]: "text" } })) count++;
        return count;
      }),
  };
}

const growing: Race = {
  id: "scaling: `rows`",
  group: "split",
  runs: 1,
  contestants: {
    short: longCell(5000),
    long: longCell(50_000),
    small: counting("csv", "city", 32),
    large: counting("csv", "city", 320),
    few: counting("accounts", "address", 32),
    many: counting("accounts", "address", 320),
  },
  rows: [
    growth("Time: `rows`, a cell of ten times the lines", "5,000 lines", ["short", "long"], 20),
    growth(
      "Peak memory: `rows`, ten times the CSV",
      "32 MiB",
      ["small", "large"],
      1.1,
      "peakBytes",
    ),
    growth("The same, where no text repeats", "32 MiB", ["few", "many"], 1.1, "peakBytes"),
  ],
};

export const races: Race[] = [growing];
