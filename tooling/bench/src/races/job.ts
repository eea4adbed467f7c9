// A whole job: each contestant is a small program or a Unix tool, timed from spawn to exit.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { MIB } from "../corpora.js";
import { BUILT, TOOLS } from "../projects.js";
import {
  type Corpora,
  type CorpusName,
  type Program,
  type Race,
  type Row,
  remembered,
} from "../race.js";
import { digest } from "../written.js";

export interface Job {
  id: string;
  /** The chart's title, and the work of its rows. */
  work: string;
  runs: number;
  /** The programs' last argument. */
  input(corpora: Corpora): string;
  /** What each must print. */
  output(input: string): string;
  /** A file in src/programs with its first arguments, as in `"stations-duckdb 2"`, or a tool's command. */
  programs: Record<string, string | string[]>;
  rows(work: string): Row[];
}

export const SUM: string = join(TOOLS, "sum");

function isInstalled(tool: string): boolean {
  if (tool !== SUM) return !spawnSync(tool, ["--version"]).error;
  mkdirSync(TOOLS, { recursive: true });
  return spawnSync("cc", ["-O2", "-o", SUM, join(BUILT, "../c/sum.c")]).status === 0;
}

function commandOf(program: string, node: string, built: string): string[] {
  const [name, ...args] = program.split(" ");
  return [node, join(built, `programs/${name}.js`), ...args];
}

export function job({ id, work, runs, input, output, programs, rows }: Job): Race {
  const expected = remembered((corpora) => digest(output(input(corpora))));
  const programOf = (what: string | string[]): Program => ({
    expected,
    command: (node, built, corpora) => [
      ...(typeof what === "string" ? commandOf(what, node, built) : what),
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
export const MANY = 21;

/** A job on `size` MiB of a corpus. */
export function sized(corpus: CorpusName, size: number, rest: Omit<Job, "input" | "runs">): Race {
  return job({
    ...rest,
    id: `${rest.id}, ${size} MiB`,
    work: `${rest.work}, ${size} MiB`,
    runs: size === 1 ? MANY : corpus === "prose" ? 3 : 5,
    input: (corpora) => corpora(corpus, size * MIB),
  });
}

/** A job on `large` MiB, and its first row on 1 MiB too, where it has no target. */
export function smallAndLarge(
  corpus: CorpusName,
  large: number,
  rest: Omit<Job, "input" | "runs">,
): Race[] {
  const rows = (work: string): Row[] => [{ ...rest.rows(work)[0], atLeast: undefined }];
  return [sized(corpus, 1, { ...rest, rows }), sized(corpus, large, rest)];
}

export const total = (numbers: Iterable<number>): number =>
  Array.from(numbers).reduce((sum, n) => sum + n, 0);
