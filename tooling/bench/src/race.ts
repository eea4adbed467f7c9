import { once } from "./timing.js";

/** What one fresh process reports. */
export interface Measurement {
  /** For one unit of the work. */
  seconds: number;
  answer: unknown;
  /** Whatever else was measured, in the unit of its row. */
  amount?: number;
  peakBytes: number;
}

export type Timing = Omit<Measurement, "peakBytes">;

/** Gives the path of a corpus, making it if need be. */
export type Corpora = (name: CorpusName) => string;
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
  | "integers-tenfold"
  | "csv"
  | "prose"
  | "hole";

export interface Contestant {
  run(corpora: Corpora): Timing | Promise<Timing>;
  /** The right answer, worked out without any contestant. */
  expected(corpora: Corpora): unknown;
  /** For Node. */
  flags?: string[];
  /** For another program. The rows of one that is not installed are left out. */
  isInstalled?(): boolean;
}

/** The medians of the contestants that a row names. */
export type Results = (contestant: string) => Measurement;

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
  figure(results: Results): Figure;
  unit: string;
  atLeast?: number | undefined;
  /** In place of `atLeast`, where the peers are slower. */
  atLeastOnNode20?: number | undefined;
  atMost?: number | undefined;
  /** Whether it is for maintainers alone, and is left out of the docs. */
  isCheck?: boolean;
}

/** Contestants that take turns, and the rows that are read off their results. */
export interface Race {
  id: string;
  /** Its table in the report: a package's name, or one of those in groups.ts. */
  group: string;
  /** For the chart, where its first row's `work` does not cover them all. */
  title?: string;
  contestants: Record<string, Contestant>;
  rows: Row[];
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
