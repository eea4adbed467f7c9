import { readFileSync } from "node:fs";
import { memcount, memmem } from "@ft/mem";
import { countOfLines, MIB } from "../corpora.js";
import {
  agreeing,
  type Contestant,
  type Corpora,
  type Race,
  type Row,
  type Timing,
} from "../race.js";
import { geometricMean, speedup } from "../rows.js";
import { repeated } from "../timing.js";

const PEER = "`Buffer#indexOf`";
const SIZE = 16 * MIB;

/** Made of the corpus's common letters. Each is put at the very end, and occurs nowhere else. */
const NEEDLES: string[] = ["the z", "sent the size", "the session has reached its size."];

/** These start and end with common letters too, so no one byte of theirs rules many places out. */
const COMMON: string[] = ["error timeout", "connection reset", "not sent to the host"];

function searches(
  name: string,
  haystack: (corpora: Corpora) => Buffer,
  text: string,
  answer: number,
): Record<string, Contestant> {
  const by =
    (search: (bytes: Buffer, needle: Buffer) => number): Contestant["run"] =>
    (corpora): Timing => {
      const [bytes, needle] = [haystack(corpora), Buffer.from(text)];
      return repeated(() => search(bytes, needle));
    };
  return agreeing((corpora) => corpora("log", SIZE) && answer, {
    [`ours ${name}`]: by(memmem),
    [`peer ${name}`]: by((bytes, needle) => bytes.indexOf(needle)),
  });
}

function endingIn(needle: string): Record<string, Contestant> {
  const haystack = (corpora: Corpora): Buffer => {
    const bytes = readFileSync(corpora("log", SIZE)).subarray(0, SIZE);
    bytes.write(needle, SIZE - needle.length);
    return bytes;
  };
  return searches(needle, haystack, needle, SIZE - needle.length);
}

const rowOf = (needle: string): Row => speedup("", `ours ${needle}`, [`peer ${needle}`]);

const counting =
  (count: (bytes: Buffer) => number): Contestant["run"] =>
  (corpora): Timing => {
    const bytes = readFileSync(corpora("log"));
    return repeated(() => count(bytes));
  };

export const races: Race[] = [
  {
    id: "memmem",
    group: "mem",
    runs: 3,
    contestants: Object.assign(
      searches(
        "run",
        () => Buffer.alloc(4 * MIB, "a"),
        `${"a".repeat(500)}b${"a".repeat(499)}`,
        -1,
      ),
      ...[...NEEDLES, ...COMMON].map(endingIn),
    ),
    rows: [
      geometricMean(
        "`memmem`, 16 MiB of log, needles of 5, 13 and 33 bytes",
        PEER,
        NEEDLES.map(rowOf),
        3,
      ),
      geometricMean(
        "`memmem`, needles of common letters such as `error timeout`",
        PEER,
        COMMON.map(rowOf),
        3,
      ),
      {
        ...speedup(
          "`memmem`, 4 MiB of `a`, 1,000 `a` with a `b` in the middle",
          "ours run",
          ["peer run"],
          20,
        ),
        against: PEER,
      },
    ],
  },
  {
    id: "memcount",
    group: "mem",
    runs: 3,
    contestants: agreeing(
      (corpora) => readFileSync(corpora("log"), "latin1").split("\n").length - 1,
      {
        memcount: counting((bytes) => memcount(bytes, 10)),
        "a `Buffer#indexOf` loop": counting(countOfLines),
      },
    ),
    rows: [speedup("`memcount` of LF, log", "memcount", ["a `Buffer#indexOf` loop"], 3)],
  },
];
