/** What one fresh process reports. */
export interface Measurement {
  /** For one unit of the work. */
  seconds: number;
  answer: unknown;
  peakBytes: number;
}

export type Timing = Omit<Measurement, "peakBytes">;

/** Gives the path of a corpus, making it if need be. */
export type Corpora = (name: CorpusName) => string;
export type CorpusName = "log" | "short" | "utf8" | "tenfold" | "hole";

export interface Contestant {
  run(corpora: Corpora): Timing | Promise<Timing>;
  /** The right answer, worked out without any contestant. */
  expected(corpora: Corpora): unknown;
  /** For Node. */
  flags?: string[];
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
  unit: "x" | " MB";
  atLeast?: number | undefined;
  atMost?: number | undefined;
}

/** Contestants that take turns, and the rows that are read off their results. */
export interface Race {
  id: string;
  package: string;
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
