import { createReadStream, readFileSync } from "node:fs";
import { readLines } from "@ft/gnl";
import { columns, field, fields } from "@ft/split";
import { strdup } from "@ft/str";
import { inferSchema, initParser, type Parser } from "udsv";
import { command } from "../command.js";
import { onCorpus, type Race, remembered } from "../race.js";
import { floor, speedup } from "../rows.js";
import { onEachLine } from "./readline.js";

const linesOf = (path: string): string[] => readFileSync(path, "latin1").split("\n").slice(0, -1);

const LIMITED = 'readline and `split(" ", 3)`';
const SPLIT = "readline and `split`";
const MAWK = "`mawk`";

const fieldSum = remembered((corpora) =>
  linesOf(corpora("log")).reduce((sum, line) => sum + Number(line.split(" ")[2]), 0),
);

const THIRD = "Sum the log's third field";

const summing: Race = {
  id: "field",
  group: "jobs",
  contestants: {
    ...onCorpus("log", fieldSum, {
      field(path): number {
        let sum = 0;
        for (const line of readLines(path)) sum += Number(field(line, 2));
        return sum;
      },
      byHand(path): number {
        let sum = 0;
        for (const line of readLines(path)) {
          const start = line.indexOf(" ", line.indexOf(" ") + 1) + 1;
          sum += Number(line.slice(start, line.indexOf(" ", start)));
        }
        return sum;
      },
      async [LIMITED](path): Promise<number> {
        let sum = 0;
        await onEachLine(path, (line) => {
          sum += Number(line.split(" ", 3)[2]);
        });
        return sum;
      },
    }),
    [MAWK]: command(["mawk", '{ sum += $3 } END { printf "%.0f", sum }'], "log", Number, fieldSum),
  },
  rows: [
    speedup(THIRD, "field", [LIMITED], 2.5),
    floor(
      "`readLines`, three `indexOf` that know no tab or run of spaces, and `Number`",
      "byHand",
      [LIMITED],
    ),
    speedup(THIRD, "field", [MAWK]),
  ],
};

/** How many columns there are, and how long they are in all. */
class Cells {
  count = 0;
  length = 0;

  add(row: string[]): void {
    this.count += row.length;
    for (let i = 0; i < row.length; i++) this.length += row[i].length;
  }
}

const cellCount = remembered((corpora) => {
  const cells = new Cells();
  for (const line of linesOf(corpora("csv"))) {
    const [, before, note, after] = /^([^"]*),"(.*)",([^"]*)$/.exec(line) as string[];
    cells.add([...before.split(","), note.replaceAll('""', '"'), ...after.split(",")]);
  }
  return cells;
});

const udsvFor = (text: string): Parser =>
  initParser(inferSchema(text, { header: () => [], col: ",", row: "\n" }));

const csv: Race = {
  id: "csv",
  group: "jobs",
  contestants: onCorpus("csv", cellCount, {
    columns(path): Cells {
      const cells = new Cells();
      for (const line of readLines(path)) cells.add(columns(line, ",", { quotes: ['"'] }));
      return cells;
    },
    "udsv on the whole file"(path): Cells {
      const cells = new Cells();
      const text = readFileSync(path, "utf8");
      udsvFor(text).stringArrs<string[]>(text, (row) => cells.add(row));
      return cells;
    },
    async "udsv on a stream"(path): Promise<Cells> {
      const cells = new Cells();
      let parser: Parser | undefined;
      for await (const chunk of createReadStream(path, "utf8")) {
        parser ??= udsvFor(chunk);
        parser.chunk<string[]>(chunk, parser.stringArrs, (row) => cells.add(row));
      }
      parser?.end();
      return cells;
    },
  }),
  rows: [
    speedup(
      "Split every column of 32 MiB of CSV",
      "columns",
      ["udsv on the whole file", "udsv on a stream"],
      1,
    ),
  ],
};

/** How many different words there are, and how many in all. */
function totals(counts: Map<string, number>): number[] {
  return [counts.size, [...counts.values()].reduce((sum, count) => sum + count)];
}

const wordCount = remembered((corpora) => {
  const words = linesOf(corpora("prose")).flatMap((line) => line.split(" "));
  return [new Set(words).size, words.length];
});

const WORDS = "Count the words of 32 MiB of text";
const AWK_WORDS =
  "{ for (i = 1; i <= NF; i++) n[$i]++ } END { for (w in n) { kinds++; all += n[w] } print kinds, all }";

const counting: Race = {
  id: "words",
  group: "jobs",
  contestants: {
    ...onCorpus("prose", wordCount, {
      fields(path): number[] {
        const counts = new Map<string, number>();
        for (const line of readLines(path)) {
          for (const word of fields(line)) {
            const count = counts.get(word);
            counts.set(count ? word : strdup(word), (count ?? 0) + 1);
          }
        }
        return totals(counts);
      },
      async [SPLIT](path): Promise<number[]> {
        const counts = new Map<string, number>();
        await onEachLine(path, (line) => {
          for (const word of line.split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
        });
        return totals(counts);
      },
    }),
    [MAWK]: command(
      ["mawk", AWK_WORDS],
      "prose",
      (output) => output.split(" ").map(Number),
      wordCount,
    ),
  },
  rows: [speedup(WORDS, "fields", [SPLIT], 1), speedup(WORDS, "fields", [MAWK])],
};

export const races: Race[] = [summing, csv, counting];
