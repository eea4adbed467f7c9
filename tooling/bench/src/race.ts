import { once, type Timing } from "./timing.js";

export type { Timing };

/** What one fresh process reports. */
export interface Measurement extends Timing {
  peakBytes: number;
}

/** Gives the path of a corpus, making it if need be. Some can be had in any size. */
export type Corpora = (name: CorpusName, size?: number) => string;
export type CorpusName =
  | "log"
  | "short"
  | "utf8"
  | "damaged"
  | "windows-1252"
  | "utf-16le"
  | "small-files"
  | "tenfold"
  | "log.gz"
  | "tenfold.gz"
  | "integers"
  | "csv"
  | "stations"
  | "stations-crlf"
  | "accounts"
  | "prose"
  | "hole";

interface Entrant {
  /** The right answer, worked out without any contestant. */
  expected(corpora: Corpora): unknown;
  /** For one that needs another program. Its rows are left out where that is not installed. */
  isInstalled?(): boolean;
}

/** Work that measures itself, from after the imports. */
export interface Contestant extends Entrant {
  run(corpora: Corpora): Timing | Promise<Timing>;
  /** For Node. */
  flags?: string[];
}

/** A process that holds none of our code, and is timed from outside. */
export interface Program extends Entrant {
  command(node: string, built: string, corpora: Corpora): string[];
  /** Finds the answer in what it printed. */
  read(output: Buffer): Partial<Timing> & { answer: unknown };
}

export type Quantity = "seconds" | "amount" | "peakBytes";

/** By contestant. */
export type Medians = Record<string, Record<Quantity, number>>;

export interface Figure {
  value: number;
  /** The measurements behind the value. */
  detail: string;
}

/** One line of the report. */
export interface Row {
  work: string;
  against: string;
  contestants: string[];
  /** Those of them that `--against` runs on the other versions too, and what it compares. */
  ours: string[];
  quantity: Quantity;
  figure(results: Medians): Figure;
  unit: string;
  atLeast?: number | undefined;
  atMost?: number | undefined;
}

/** Contestants that take turns, and the rows that are read off their results. */
export interface Race {
  id: string;
  /** Its table in the report: a package's name, or one of those in groups.ts. */
  group: string;
  /** For the chart. */
  title?: string;
  /** Of each contestant; 5 if it is not given. */
  runs?: number;
  contestants: Record<string, Contestant | Program>;
  rows: Row[];
}

/** Each contestant that a row names, once. */
export function entrantsOf({ rows }: Race): string[] {
  return [...new Set(rows.flatMap((row) => row.contestants))];
}

/** Contestants that must all give the same answer. */
export function agreeing(
  expected: Contestant["expected"],
  runs: Record<string, Contestant["run"]>,
): Record<string, Contestant> {
  return Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, { run, expected }]));
}

/** Works an answer out only once, however many contestants must give it. */
export function remembered(expected: Contestant["expected"]): Contestant["expected"] {
  let answer: unknown;
  return (corpora): unknown => {
    answer ??= expected(corpora);
    return answer;
  };
}

/** Contestants that each work an answer out of one corpus, and are timed cold. */
export function onCorpus(
  corpus: CorpusName,
  expected: Contestant["expected"],
  works: Record<string, (path: string) => unknown>,
): Record<string, Contestant> {
  const runs = Object.entries(works).map(([name, work]): [string, Contestant["run"]] => [
    name,
    (corpora) => once(() => work(corpora(corpus))),
  ]);
  // The corpus is made here, before anyone is timed.
  return agreeing((corpora) => corpora(corpus) && expected(corpora), Object.fromEntries(runs));
}
