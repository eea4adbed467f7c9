// Whole jobs on logs and on numbers.
import { readFileSync } from "node:fs";
import { countOfLines, linesOf, MIB } from "../corpora.js";
import type { Race } from "../race.js";
import { speedup, time } from "../rows.js";
import { job, MANY, SUM, sized, total } from "./job.js";

const SYNC = "gnl/sync";
const MAIN = "gnl";
const WHOLE = "`readFileSync` and `split`";
const SPLIT = "readline and `split`";
const INCLUDES = "readline and `includes`";
const LIMITED = 'readline and `split(" ", 3)`';
const JOIN = "`join` and one `writeSync`";
const C = "C, with glibc's `scanf`";

function everyLine(label: string, size: number, runs: number, others: string[][]): Race {
  return job({
    id: `every line, ${label}`,
    work: `Read every line of a log, ${label}`,
    runs,
    input: (corpora) => corpora("log", size),
    output(path): string {
      const bytes = readFileSync(path);
      const lines = countOfLines(bytes);
      return `${lines} ${bytes.length - lines}\n`;
    },
    programs: {
      [SYNC]: "lines-sync",
      [MAIN]: "lines-ft",
      readline: "lines-readline",
      [WHOLE]: "lines-whole",
      split2: "lines-split2",
      "n-readlines": "lines-n-readlines",
    },
    rows: (work) => [
      speedup(work, SYNC, ["readline"]),
      speedup(`${work}, imported from \`@ft/gnl\``, MAIN, ["readline"]),
      ...others.map((peers) => speedup(work, SYNC, peers)),
    ],
  });
}

/** Text that is not plain ASCII takes the longer way through gnl, which has more to compile. */
function everyForeignLine(size: number): Race {
  return job({
    id: `every non-ASCII line, ${size} MiB`,
    work: `Read every line of the non-ASCII log, ${size} MiB`,
    runs: MANY,
    input: (corpora) => corpora("utf8", size * MIB),
    output(path): string {
      const bytes = readFileSync(path);
      const lines = countOfLines(bytes);
      return `${lines} ${`${bytes}`.length - lines}\n`;
    },
    programs: { [SYNC]: "lines-sync", readline: "lines-readline" },
    rows: (work) => [speedup(work, SYNC, ["readline"])],
  });
}

function writeIntegers(count: number, runs: number): Race {
  const label = count.toLocaleString("en");
  return job({
    id: `write integers, ${label}`,
    work: `Write ${label} integers`,
    runs,
    input: () => `${count}`,
    output: () =>
      Array.from({ length: count }, (_, i) => `${Math.imul(count - i, 0x9e3779b1) >> 2}\n`).join(
        "",
      ),
    programs: { putnbr: "write-putnbr", printfFd: "write-printf", [JOIN]: "write-join" },
    rows: (work) =>
      ["putnbr", "printfFd"].map((ours) => speedup(`${work} with \`${ours}\``, ours, [JOIN])),
  });
}

export const races: Race[] = [
  job({
    id: "empty",
    work: "The floor: an empty program",
    runs: MANY,
    input: () => "",
    output: () => "",
    programs: { "start and exit": "empty" },
    rows: (work) => [{ ...time(work, "start and exit"), ours: [] }],
  }),
  everyLine("1 KiB", 1024, MANY, []),
  everyLine("1 MiB", MIB, MANY, [[WHOLE]]),
  everyLine("128 MiB", 128 * MIB, 5, [[WHOLE], ["split2", "n-readlines"]]),
  // No string can hold this file.
  everyLine("1 GiB", 1024 * MIB, 3, []),
  everyForeignLine(16),
  sized("log", 128, {
    id: "count",
    work: "Count a log's lines",
    output: (path) => `${countOfLines(readFileSync(path))}\n`,
    programs: { countLines: "count-ft", "`wc -l`": ["wc", "-l"] },
    rows: (work) => [speedup(work, "countLines", ["`wc -l`"])],
  }),
  sized("log", 128, {
    id: "search",
    work: "Print the 1% of lines that hold `ERROR`",
    output: (path) =>
      linesOf(path)
        .map((line, i) => (line.includes("ERROR") ? `${i + 1}:${line}\n` : ""))
        .join(""),
    programs: {
      containing: "search-ft",
      [INCLUDES]: "search-readline",
      "`grep -nF`": ["grep", "-nF", "ERROR"],
      "`rg`": ["rg", "-nF", "ERROR"],
    },
    rows: (work) =>
      [INCLUDES, "`grep -nF`", "`rg`"].map((peer) => speedup(work, "containing", [peer])),
  }),
  sized("log", 128, {
    id: "field",
    work: "Sum a log's third field",
    output: (path) => `${total(linesOf(path).map((line) => Number(line.split(" ")[2])))}\n`,
    programs: {
      field: "field-ft",
      [LIMITED]: "field-readline",
      "`mawk`": ["mawk", '{ sum += $3 } END { printf "%.0f\\n", sum }'],
    },
    rows: (work) => [speedup(work, "field", [LIMITED]), speedup(work, "field", ["`mawk`"])],
  }),
  sized("integers", 32, {
    id: "read integers",
    work: "Sum a file of integers",
    output: (path) => `${total(linesOf(path).map((line) => total(line.split(" ").map(Number))))}\n`,
    programs: { Scanner: "sum-ft", [SPLIT]: "sum-readline", [WHOLE]: "sum-whole", [C]: [SUM] },
    rows: (work) => [speedup(work, "Scanner", [SPLIT, WHOLE]), speedup(work, "Scanner", [C])],
  }),
  writeIntegers(3_000_000, 5),
];
