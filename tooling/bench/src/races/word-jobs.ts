// Whole jobs on prose.
import { readFileSync } from "node:fs";
import type { Race } from "../race.js";
import { speedup } from "../rows.js";
import { smallAndLarge, total } from "./job.js";

const SORTING = "readline, `match`, a `Map` and a sort";
const COUNTING = "readline, `match` and a `Map`";
const START = "top-words";
const PARALLEL = "top-words-parallel";

function countsOf(path: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of readFileSync(path, "utf8").split(/[ \n]/)) {
    if (word !== "") counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}

export const races: Race[] = [
  ...smallAndLarge("prose", 64, {
    id: "top words",
    work: "Print the most frequent words of prose",
    output: (path) =>
      [...countsOf(path)]
        .sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1))
        .slice(0, 20)
        .map(([word, count]) => `${String(count).padStart(7)} ${word}\n`)
        .join(""),
    programs: {
      [START]: "example top-words",
      [PARALLEL]: "example top-words-parallel 2",
      [SORTING]: "top-words-readline",
    },
    rows: (work) => [
      speedup(`${work}, as \`npm start\` does`, START, [SORTING], 1.7),
      speedup(`${work}, on two threads`, PARALLEL, [START], 1.1),
    ],
  }),
  ...smallAndLarge("prose", 64, {
    id: "scanner words",
    work: "Count words with the Scanner's `word` and a `Map`",
    output(path): string {
      const counts = countsOf(path);
      return `${counts.size} ${total(counts.values())}\n`;
    },
    programs: { Scanner: "words-scanner", [COUNTING]: "words-readline" },
    rows: (work) => [speedup(work, "Scanner", [COUNTING], 1.1)],
  }),
];
