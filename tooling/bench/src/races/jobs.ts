// Whole jobs. Each contestant is a program of src/programs or a Unix tool, timed from spawn to exit.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { countOfLines, linesOf, MIB, recordsOf } from "../corpora.js";
import { BUILT, TOOLS } from "../projects.js";
import {
  type Corpora,
  type CorpusName,
  type Program,
  type Race,
  type Row,
  remembered,
} from "../race.js";
import { floor, speedup, time } from "../rows.js";
import { digest } from "../written.js";

interface Job {
  id: string;
  /** The chart's title, and the work of its rows. */
  work: string;
  runs: number;
  /** The programs' last argument. */
  input(corpora: Corpora): string;
  /** What each must print. */
  output(input: string): string;
  /** The name of a file in src/programs, or a tool's command. */
  programs: Record<string, string | string[]>;
  rows(work: string): Row[];
}

const SUM: string = join(TOOLS, "sum");

function isInstalled(tool: string): boolean {
  if (tool !== SUM) return !spawnSync(tool, ["--version"]).error;
  mkdirSync(TOOLS, { recursive: true });
  return spawnSync("cc", ["-O2", "-o", SUM, join(BUILT, "../c/sum.c")]).status === 0;
}

function race({ id, work, runs, input, output, programs, rows }: Job): Race {
  const expected = remembered((corpora) => digest(output(input(corpora))));
  const programOf = (what: string | string[]): Program => ({
    expected,
    command: (node, built, corpora) => [
      ...(typeof what === "string" ? [node, join(built, `programs/${what}.js`)] : what),
      input(corpora),
    ],
    // `wc` prints its file's name too.
    read: (printed) => ({
      answer: digest(what[0] === "wc" ? `${Number.parseInt(`${printed}`, 10)}\n` : printed),
    }),
    ...(typeof what !== "string" && { isInstalled: () => isInstalled(what[0]) }),
  });
  const contestants = Object.entries(programs).map(([name, what]) => [name, programOf(what)]);
  return {
    id,
    group: "jobs",
    title: work,
    runs,
    contestants: Object.fromEntries(contestants),
    rows: rows(work),
  };
}

/** A short job needs many runs for a steady median. */
const MANY = 30;

/** A job on 1 MiB of a corpus, and on `large` MiB. */
function smallAndLarge(
  corpus: CorpusName,
  large: number,
  job: Omit<Job, "input" | "runs">,
): Race[] {
  return [1, large].map((size) =>
    race({
      ...job,
      id: `${job.id}, ${size} MiB`,
      work: `${job.work}, ${size} MiB`,
      runs: size === 1 ? MANY : 5,
      input: (corpora) => corpora(corpus, size * MIB),
      rows: (work) => job.rows(work).filter((row) => size === large || !row.isCheck),
    }),
  );
}

const total = (numbers: number[]): number => numbers.reduce((sum, n) => sum + n, 0);

const SYNC = "gnl/sync";
const MAIN = "gnl";
const WHOLE = "`readFileSync` and `split`";
const SPLIT = "readline and `split`";
const INCLUDES = "readline and `includes`";
const LIMITED = 'readline and `split(" ", 3)`';
const UDSV: string[] = ["udsv on the whole file", "udsv on a stream"];
const JOIN = "`join` and one `writeSync`";
const C = "C, with glibc's `scanf`";
const AWK_WORDS =
  "{ for (i = 1; i <= NF; i++) n[$i]++ } END { for (w in n) { kinds++; all += n[w] } print kinds, all }";

function everyLine(
  label: string,
  size: number,
  runs: number,
  target: number | undefined,
  others: string[][],
): Race {
  return race({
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
      bare: "lines-bare",
      readline: "lines-readline",
      [WHOLE]: "lines-whole",
      split2: "lines-split2",
      "n-readlines": "lines-n-readlines",
    },
    rows: (work) => [
      speedup(work, SYNC, ["readline"], target),
      speedup(`${work}, imported from \`@ft/gnl\``, MAIN, ["readline"], target),
      floor("a `readSync` loop that loads no package and checks nothing", "bare", ["readline"]),
      ...others.map((peers) => speedup(work, SYNC, peers)),
    ],
  });
}

/** Text that is not plain ASCII takes the longer way through gnl, which has more to compile. */
function everyForeignLine(size: number): Race {
  return race({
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
  return race({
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
  race({
    id: "empty",
    work: "The floor: an empty program",
    runs: MANY,
    input: () => "",
    output: () => "",
    programs: { "start and exit": "empty" },
    rows: (work) => [{ ...time(work, "start and exit"), ours: [] }],
  }),
  everyLine("1 KiB", 1024, MANY, 0.9, [[WHOLE]]),
  everyLine("1 MiB", MIB, MANY, 1, [[WHOLE]]),
  everyLine("16 MiB", 16 * MIB, MANY, 1.5, [[WHOLE]]),
  everyLine("128 MiB", 128 * MIB, 9, 2.3, [[WHOLE], ["split2", "n-readlines"]]),
  // No string can hold this file.
  everyLine("1 GiB", 1024 * MIB, 3, undefined, []),
  everyForeignLine(1),
  everyForeignLine(16),
  ...smallAndLarge("log", 128, {
    id: "count",
    work: "Count a log's lines",
    output: (path) => `${countOfLines(readFileSync(path))}\n`,
    programs: { countLines: "count-ft", "`wc -l`": ["wc", "-l"] },
    rows: (work) => [speedup(work, "countLines", ["`wc -l`"])],
  }),
  ...smallAndLarge("log", 128, {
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
  ...smallAndLarge("log", 128, {
    id: "field",
    work: "Sum a log's third field",
    output: (path) => `${total(linesOf(path).map((line) => Number(line.split(" ")[2])))}\n`,
    programs: {
      field: "field-ft",
      byHand: "field-by-hand",
      [LIMITED]: "field-readline",
      "`mawk`": ["mawk", '{ sum += $3 } END { printf "%.0f\\n", sum }'],
    },
    rows: (work) => [
      speedup(work, "field", [LIMITED]),
      floor(
        "`readLines`, three `indexOf` that know no tab or run of spaces, and `Number`",
        "byHand",
        [LIMITED],
      ),
      speedup(work, "field", ["`mawk`"]),
    ],
  }),
  ...smallAndLarge("csv", 32, {
    id: "csv",
    work: "Split every column of a CSV file",
    output(path): string {
      const lengths = recordsOf(path)
        .flat()
        .map((cell) => cell.length);
      return `${lengths.length} ${total(lengths)}\n`;
    },
    programs: {
      rows: "csv-rows",
      columns: "csv-columns",
      [UDSV[0]]: "csv-udsv-whole",
      [UDSV[1]]: "csv-udsv-stream",
    },
    rows: (work) =>
      ["rows", "columns"].map((ours) => speedup(`${work}, with \`${ours}\``, ours, UDSV)),
  }),
  ...smallAndLarge("prose", 32, {
    id: "words",
    work: "Count each word of a text",
    output(path): string {
      const words = linesOf(path).flatMap((line) => line.split(" "));
      return `${new Set(words).size} ${words.length}\n`;
    },
    programs: { fields: "words-ft", [SPLIT]: "words-readline", "`mawk`": ["mawk", AWK_WORDS] },
    rows: (work) => [SPLIT, "`mawk`"].map((peer) => speedup(work, "fields", [peer])),
  }),
  ...smallAndLarge("integers", 32, {
    id: "read integers",
    work: "Sum a file of integers",
    output: (path) => `${total(linesOf(path).map((line) => total(line.split(" ").map(Number))))}\n`,
    programs: { Scanner: "sum-ft", [SPLIT]: "sum-readline", [WHOLE]: "sum-whole", [C]: [SUM] },
    rows: (work) => [speedup(work, "Scanner", [SPLIT, WHOLE]), speedup(work, "Scanner", [C])],
  }),
  writeIntegers(100_000, MANY),
  writeIntegers(3_000_000, 5),
];
