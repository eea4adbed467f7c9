import { readFileSync } from "node:fs";
import { readLines } from "@ft/gnl";
import { agreeing, type Contestant, type Race, remembered } from "../race.js";
import { floor, speedup } from "../rows.js";
import { again, once } from "../timing.js";
import { onEachLine } from "./readline.js";

/** The sums of the matching lines' numbers and lengths. */
class Matches {
  numbers = 0;
  length = 0;

  add(lineNumber: number, line: string): void {
    this.numbers += lineNumber;
    this.length += line.length;
  }
}

type Search = (path: string, needle: string, found: Matches) => unknown;

const READLINE = "readline and `includes`";
const BY_HAND = "`readLines` and `includes`";

const SEARCHES: Record<string, Search> = {
  containing(path, containing, found): void {
    const reader = readLines(path, { containing });
    for (const line of reader) found.add(reader.lineNumber, line);
  },
  [BY_HAND](path, needle, found): void {
    const reader = readLines(path);
    for (const line of reader) if (line.includes(needle)) found.add(reader.lineNumber, line);
  },
  [READLINE](path, needle, found): unknown {
    let lineNumber = 0;
    return onEachLine(path, (line) => {
      lineNumber++;
      if (line.includes(needle)) found.add(lineNumber, line);
    });
  },
};

function searching(needle: string): Record<string, Contestant> {
  const expected = remembered((corpora) => {
    const found = new Matches();
    for (const [i, line] of readFileSync(corpora("log"), "latin1").split("\n").entries()) {
      if (line.includes(needle)) found.add(i + 1, line);
    }
    return found;
  });
  const by =
    (search: Search, time: typeof once): Contestant["run"] =>
    (corpora) =>
      time(async () => {
        const found = new Matches();
        await search(corpora("log"), needle, found);
        return found;
      });
  const runs = Object.entries(SEARCHES).map(([name, search]) => [name, by(search, once)]);
  return agreeing(expected, { ...Object.fromEntries(runs), warm: by(SEARCHES.containing, again) });
}

export const races: Race[] = [
  {
    id: "sparse search",
    group: "alone",
    contestants: searching("ERROR"),
    rows: [
      speedup("`containing`, where 1% of lines match", "containing", [READLINE], 6),
      floor("a second call, with nothing left to compile", "warm", [READLINE]),
    ],
  },
  {
    id: "dense search",
    group: "uses",
    contestants: searching("INFO"),
    rows: [speedup("`containing`, where 70% of lines match", "containing", [BY_HAND], 1)],
  },
];
