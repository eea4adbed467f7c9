// Whole jobs on tables.
import { readFileSync } from "node:fs";
import { linesOf, recordsOf } from "../corpora.js";
import { saleAt } from "../programs/sales.js";
import type { Race, Row } from "../race.js";
import { speedup } from "../rows.js";
import { job, sized, smallAndLarge, total } from "./job.js";

const READLINE = "readline, `indexOf` and `slice`";
const UDSV = "udsv on a stream";
const ONE = "DuckDB, one thread";
const TWO = "DuckDB, two threads";
const UDSV_AND_WRITER = "udsv and csv-stringify";
const PAPA = "Papa Parse's `unparse`";
const MAWK = "`mawk`";

const againstTools = (work: string): Row[] =>
  [ONE, TWO, MAWK].map((peer) => speedup(work, "rows", [peer]));

/** mawk has no sort, and `LC_ALL=C` orders these names as JavaScript does. */
const sortedAwk = (program: string): string[] => ["sh", "-c", `mawk '${program}' "$0" | sort`];

const AWK_STATIONS = `BEGIN { FS = ";" } NR > 1 {
  t = $2 + 0; if (!n[$1]++) lo[$1] = hi[$1] = t
  if (t < lo[$1]) lo[$1] = t; if (t > hi[$1]) hi[$1] = t; sum[$1] += t
} END { for (s in n) printf "%s;%.1f;%.1f;%.1f\\n", s, lo[s], int(10 * sum[s] / n[s] + 1000.5001) / 10 - 100, hi[s] }`;

// The quoted column comes after the two that are read, so mawk need not know of quotes.
const AWK_GROUP = `BEGIN { FS = "," } NR > 1 { sum[$2] += $3 } END { for (c in sum) printf "%s;%.2f\\n", c, sum[c] }`;

const sortedLines = (lines: string[]): string => `${lines.sort().join("\n")}\n`;

function groupsOf(pairs: string[][]): [string, number[]][] {
  const groups = new Map<string, number[]>();
  for (const [name, value] of pairs.slice(1)) {
    if (!groups.get(name)?.push(Number(value))) groups.set(name, [Number(value)]);
  }
  return [...groups];
}

function stationsOf(path: string): string {
  const groups = groupsOf(linesOf(path, "utf8").map((line) => line.trimEnd().split(";")));
  return sortedLines(
    groups.map(([name, all]) => {
      const sorted = Float64Array.from(all).sort();
      const mean = Math.round((10 * total(all)) / all.length + 1e-4) / 10 + 0;
      return [name, ...[sorted[0], mean, sorted[all.length - 1]].map((t) => t.toFixed(1))].join(
        ";",
      );
    }),
  );
}

const STATIONS = "Min, mean and max of 400 weather stations";
/** 10 million lines. */
const STATIONS_SIZE = 151;

export const races: Race[] = [
  ...smallAndLarge("stations", STATIONS_SIZE, {
    id: "stations",
    work: STATIONS,
    output: stationsOf,
    programs: {
      rows: "stations-rows",
      names: "stations-names",
      [READLINE]: "stations-readline",
      [ONE]: "stations-duckdb 1",
      [TWO]: "stations-duckdb 2",
      [MAWK]: sortedAwk(AWK_STATIONS),
    },
    rows: (work) => [
      speedup(work, "rows", [READLINE], 2.2),
      speedup(`${work}, with \`names\``, "names", [READLINE], 2.2),
      ...againstTools(work),
    ],
  }),
  sized("stations-crlf", 32, {
    id: "stations, other sources",
    work: `${STATIONS}, CRLF`,
    output: stationsOf,
    programs: {
      readLines: "stations-rows",
      readLinesAsync: "stations-async readLinesAsync",
      readFiles: "stations-async readFiles",
      [READLINE]: "stations-readline",
    },
    rows: (work) =>
      ["readLines", "readLinesAsync", "readFiles"].map((ours) =>
        speedup(`${work}, from \`${ours}\``, ours, [READLINE]),
      ),
  }),
  ...smallAndLarge("csv", 128, {
    id: "group",
    work: "Sum a CSV file's prices by city",
    output: (path) =>
      sortedLines(
        groupsOf(recordsOf(path).map((cells) => cells.slice(1, 3))).map(
          ([city, prices]) => `${city};${total(prices).toFixed(2)}`,
        ),
      ),
    programs: {
      rows: "group-rows",
      [UDSV]: "group-udsv",
      [ONE]: "group-duckdb 1",
      [TWO]: "group-duckdb 2",
      [MAWK]: sortedAwk(AWK_GROUP),
    },
    rows: (work) => [speedup(work, "rows", [UDSV], 2.1), ...againstTools(work)],
  }),
  ...smallAndLarge("csv", 128, {
    id: "every column",
    work: "Split every column of a CSV file",
    output(path): string {
      const lengths = recordsOf(path).flatMap((cells) => cells.map((cell) => cell.length));
      return `${lengths.length} ${total(lengths)}\n`;
    },
    programs: { rows: "csv-rows", objects: "csv-objects", [UDSV]: "csv-udsv-stream" },
    rows: (work) => [
      speedup(work, "rows", [UDSV], 1.3),
      speedup(`${work}, with \`header: true\``, "objects", [UDSV]),
    ],
  }),
  sized("csv", 32, {
    id: "filter",
    work: "Filter a CSV file into a new one",
    output: (path) =>
      readFileSync(path, "utf8")
        .replace('"note"', "note")
        .split(/(?<=\n)/)
        .filter((line) => !(Number(line.split(",")[2]) <= 500))
        .join(""),
    programs: { "`rows` and `joinColumns`": "filter-ft", [UDSV_AND_WRITER]: "filter-udsv" },
    rows: (work) => [speedup(work, "`rows` and `joinColumns`", [UDSV_AND_WRITER])],
  }),
  job({
    id: "write a table",
    work: "Write a million rows of six cells",
    runs: 5,
    input: () => "1000000",
    output: (count) =>
      Array.from({ length: Number(count) }, (_, i) => {
        const [id, city, price, note, ...rest] = saleAt(i);
        return `${[id, city, price, `"${`${note}`.replaceAll('"', '""')}"`, ...rest]}\n`;
      }).join(""),
    programs: {
      joinColumns: "write-table-ft",
      "csv-stringify": "write-table-peer csv-stringify",
      [PAPA]: "write-table-peer papaparse",
    },
    rows: (work) => ["csv-stringify", PAPA].map((peer) => speedup(work, "joinColumns", [peer], 1)),
  }),
  ...smallAndLarge("accounts", 64, {
    id: "no repeats",
    work: "Read a text that never repeats, and a number",
    output(path): string {
      const pairs = linesOf(path, "utf8")
        .slice(1)
        .map((line) => line.split(","));
      const lengths = total(pairs.map(([address]) => address.length));
      return `${lengths} ${total(pairs.map(([, balance]) => Number(balance))).toFixed(2)}\n`;
    },
    programs: { rows: "accounts-rows", [READLINE]: "accounts-readline" },
    rows: (work) => [speedup(work, "rows", [READLINE])],
  }),
];
