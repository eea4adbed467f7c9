import { createReadStream, readFileSync } from "node:fs";
import { readLines } from "@ft/gnl";
import { rows } from "@ft/split";
import { inferSchema, initParser, type Parser } from "udsv";
import { countOfLines, MIB, recordsOf } from "../corpora.js";
import { type Contestant, onCorpus, type Race, remembered, type Timing } from "../race.js";
import { growth, speedup } from "../rows.js";
import { once, repeated } from "../timing.js";

const UDSV = "udsv on a stream";
const WANTED = { header: { item: "text", price: "number" } } as const;

/** Its string arrays are its fastest way. The header is the first of them. */
async function udsv(path: string, onRow: (row: string[]) => void): Promise<void> {
  let parser: Parser | undefined;
  for await (const chunk of createReadStream(path, "utf8")) {
    parser ??= initParser(inferSchema(chunk, { header: () => [], col: ",", row: "\n" }));
    parser.chunk<string[]>(chunk, parser.stringArrs, onRow);
  }
  parser?.end();
}

/** The length of the items, and the sum of the prices. */
class Bill {
  length = 0;
  sum = 0;

  add(item: string, price: number): void {
    this.length += item.length;
    this.sum += price;
  }
}

const twoColumns: Race = {
  id: "rows, two columns",
  group: "alone",
  contestants: onCorpus(
    "csv",
    remembered((corpora) => {
      const bill = new Bill();
      for (const row of recordsOf(corpora("csv")).slice(1)) bill.add(row[1], Number(row[2]));
      return bill;
    }),
    {
      rows(path): Bill {
        const bill = new Bill();
        for (const { item, price } of rows(readLines(path), WANTED)) bill.add(item, price);
        return bill;
      },
      async [UDSV](path): Promise<Bill> {
        const bill = new Bill();
        let index = 0;
        await udsv(path, (row) => {
          if (index++ > 0) bill.add(row[1], Number(row[2]));
        });
        return bill;
      },
    },
  ),
  rows: [speedup("`rows`, a text and a number of six columns, 32 MiB", "rows", [UDSV], 1.3)],
};

/** How many cells there are, and how long they are in all. */
class Cells {
  count = 0;
  length = 0;

  add(row: string[]): void {
    this.count += row.length;
    for (let i = 0; i < row.length; i++) this.length += row[i].length;
  }
}

function cellsOf(records: Iterable<string[]>): Cells {
  const cells = new Cells();
  for (const row of records) cells.add(row);
  return cells;
}

const everyColumn: Race = {
  id: "rows, every column",
  group: "alone",
  contestants: onCorpus(
    "csv",
    remembered((corpora) => cellsOf(recordsOf(corpora("csv")))),
    {
      rows: (path) => cellsOf(rows(readLines(path))),
      async [UDSV](path): Promise<Cells> {
        const cells = new Cells();
        await udsv(path, (row) => cells.add(row));
        return cells;
      },
    },
  ),
  rows: [speedup("`rows`, every column, 32 MiB", "rows", [UDSV], 1)],
};

function longCell(count: number): Contestant {
  return {
    expected: () => 4 * count + 1,
    run(): Timing {
      const lines = ['a,"', ...new Array<string>(count).fill('b,""'), '"'];
      return repeated(() => [...rows(lines)][0][1].length);
    },
  };
}

function counting(size: number): Contestant {
  return {
    expected: (corpora) => countOfLines(readFileSync(corpora("csv", size))) - 1,
    run: (corpora) =>
      once(() => {
        let count = 0;
        for (const _ of rows(readLines(corpora("csv", size)), WANTED)) count++;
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
    small: counting(32 * MIB),
    large: counting(320 * MIB),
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
  ],
};

export const races: Race[] = [twoColumns, everyColumn, growing];
