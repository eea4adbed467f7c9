import { readFileSync } from "node:fs";
import { Scanner, sscanf } from "@ft/scanf";
import npmScanf from "scanf";
import { countOfLines, lineMaker, MIB } from "../corpora.js";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { randomFrom } from "../random.js";
import { growth, speedup } from "../rows.js";
import { once, repeated } from "../timing.js";

const REGEXP = "a `RegExp` and `Number`";
const NPM = "npm's `scanf`";
const PATTERN = /^\s*([+-]?\d+)\s+(\S+)\s+([+-]?[\d.]+(?:e[+-]?\d+)?)/i;

type Values = [number, string, number];

function sampleValues(): Values[] {
  const [random, word] = [randomFrom(5), lineMaker("short")];
  return Array.from({ length: 1024 }, () => [
    random(100_000),
    word(),
    (4 * random(100_000) + 1) / 4,
  ]);
}

const parsing =
  (parse: (line: string) => unknown): Contestant["run"] =>
  (): Timing => {
    const lines = sampleValues()
      .map((values) => values.join(" "))
      .join("\n")
      .split("\n");
    return repeated(
      (turn) => parse(lines[turn & 1023]),
      () => lines.map(parse),
    );
  };

function counting(size: number): Contestant {
  return {
    expected: (corpora) => 10 * countOfLines(readFileSync(corpora("integers", size))),
    run: (corpora) =>
      once(() => {
        let count = 0;
        for (const input = new Scanner(corpora("integers", size)); !input.atEnd(); count++)
          input.int();
        return count;
      }),
  };
}

const WORK = '`sscanf(line, "%d %s %lf")`';

export const races: Race[] = [
  {
    id: "sscanf",
    group: "scanf",
    contestants: agreeing(sampleValues, {
      sscanf: parsing((line) => sscanf(line, "%d %s %lf")),
      [REGEXP]: parsing((line) => {
        const match = PATTERN.exec(line);
        return match && [Number(match[1]), match[2], Number(match[3])];
      }),
      [NPM]: parsing((line) => npmScanf.sscanf(line, "%d %s %f")),
    }),
    rows: [speedup(WORK, "sscanf", [REGEXP], 0.7), speedup(WORK, "sscanf", [NPM])],
  },
  {
    id: "memory of Scanner",
    runs: 1,
    group: "scanf",
    contestants: { small: counting(32 * MIB), large: counting(320 * MIB) },
    rows: [
      growth(
        "Peak memory: `Scanner`, ten times the integers",
        "32 MiB",
        ["small", "large"],
        1.1,
        "peakBytes",
      ),
    ],
  },
];
