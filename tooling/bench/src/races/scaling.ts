// Each package on inputs chosen to provoke quadratic work, at one size and at ten times that.
import { openSync } from "node:fs";
import { devNull } from "node:os";
import { isalpha } from "@ft/ctype";
import { FdWriter } from "@ft/fd-put";
import { readLines } from "@ft/gnl";
import { lstfrom, lstmap, lstsize } from "@ft/lst";
import { digitCount } from "@ft/math";
import { memmem, memrmem } from "@ft/mem";
import { sprintf } from "@ft/printf";
import { sscanf } from "@ft/scanf";
import { quickSort } from "@ft/sort";
import { columns, countWords, rcut, split, splitAny } from "@ft/split";
import { strchr, strncmp, strnlen, strstr, strtrim } from "@ft/str";
import { Vector } from "@ft/vct";
import type { Contestant, Race } from "../race.js";
import { growth } from "../rows.js";
import { repeated } from "../timing.js";

/** Prepares an input of size `n`, and gives the work, which returns whether its result is right. */
type Prepare = (n: number) => () => boolean;

/** Linear work takes about 10 times as long, and quadratic work 100. */
const LINEAR = 20;
const CONSTANT = 2;

function scaling(name: string, work: string, size: number, atMost: number, prepare: Prepare): Race {
  const at = (n: number): Contestant => ({ run: () => repeated(prepare(n)), expected: () => true });
  return {
    id: `scaling: ${work}`,
    group: name,
    runs: 1,
    contestants: { small: at(size), large: at(10 * size) },
    rows: [
      growth(
        `Time: ${work}, ten times the size`,
        `size ${size.toLocaleString("en")}`,
        ["small", "large"],
        atMost,
      ),
    ],
  };
}

/** A run, a needle that nearly matches it everywhere, and `n` distinct characters. */
const run = (n: number): string => Buffer.alloc(2 * n, "ab").toString();
const nearMiss = (n: number): string => `${run(n / 100)}ba${run(n / 100)}`;
const manyCharacters = (n: number): string =>
  Array.from({ length: n }, (_, i) => String.fromCharCode(0x100 + i)).join("");

export const races: Race[] = [
  scaling("ctype", "`isalpha` over a string", 100_000, LINEAR, (n) => {
    const characters = [...run(n)];
    return () => characters.every(isalpha);
  }),
  scaling("mem", "`memmem` and `memrmem`, near misses everywhere", 50_000, LINEAR, (n) => {
    const [haystack, needle] = [Buffer.from(run(n)), Buffer.from(nearMiss(n))];
    return () => memmem(haystack, needle) + memrmem(haystack, needle) === -2;
  }),
  scaling(
    "str",
    "`strnlen`, `strncmp`, `strchr` and `strstr` stopping early",
    10_000_000,
    CONSTANT,
    (n) => {
      const s = Buffer.alloc(n, "abcdefgh");
      const ended = Buffer.alloc(n, "a").fill(0, 8, 9);
      return () =>
        strnlen(s, 8) + strncmp(s, s, 8) + strchr(s, "h") + strstr(s, "gh") + strchr(ended, "z") ===
        20;
    },
  ),
  scaling("str", "`strtrim` with a large set, `strstr` with near misses", 300, LINEAR, (n) => {
    const [set, text, needle] = [manyCharacters(n), run(10 * n), nearMiss(10 * n)];
    return () => strtrim(`${set}a${set}`, set) === "a" && strstr(text, needle) === -1;
  }),
  scaling("lst", "`lstfrom`, `lstmap` and `lstsize`", 1000, LINEAR, (n) => {
    const items = new Array(n).fill(1);
    return () => lstsize(lstmap(lstfrom(items), String)) === n;
  }),
  scaling("fd-put", "`FdWriter`, a character at a time", 100_000, LINEAR, (n) => {
    const out = new FdWriter(openSync(devNull, "w"));
    return () => {
      let count = 0;
      for (let i = 0; i < n; i++) count += out.putchar("a");
      return count === n;
    };
  }),
  scaling(
    "split",
    "`splitAny` with a large set, `split` and `rcut` with near misses",
    300,
    LINEAR,
    (n) => {
      const [set, text, needle] = [manyCharacters(n), run(10 * n), nearMiss(10 * n)];
      return () =>
        splitAny(`a${set}b`, set).length === 2 &&
        split(text, needle).length === 1 &&
        !rcut(text, needle);
    },
  ),
  scaling("split", "`countWords` on bytes, dense delimiters", 100_000, LINEAR, (n) => {
    const bytes = Buffer.alloc(4 * n, "ab::");
    return () => countWords(bytes, "::") === n;
  }),
  scaling("split", "`columns`, with escapes everywhere", 200_000, LINEAR, (n) => {
    const [doubled, escaped] = [`"${'""'.repeat(n)}"`, `"${"\\\\a".repeat(n)}"`];
    return () =>
      columns(doubled, ",", { quotes: ['"'] })[0].length === n &&
      columns(escaped, ",", { quotes: ['"'], escape: "backslash" })[0].length === 2 * n;
  }),
  scaling("scanf", "`sscanf` of one long number and one long word", 20_000, LINEAR, (n) => {
    const text = `0.${"1".repeat(n)} ${run(n)}`;
    return () => sscanf(text, "%f %[a-b]")?.[1].length === 2 * n;
  }),
  scaling("vct", "`append` and `shiftUntil` over one long line", 4000, LINEAR, (n) => () => {
    // The chunks are small, so that the page faults of a large allocation do not swamp the search.
    const [vector, chunk] = [new Vector(), new Uint8Array(16)];
    for (let i = 0; i < n; i++) vector.append(chunk).shiftUntil("\n");
    return vector.length === n * chunk.length;
  }),
  scaling("gnl", "`offset` after each line of CR-ended UTF-8", 20_000, LINEAR, (n) => {
    const bytes = Buffer.alloc(3 * n, "é\r");
    return () => {
      const reader = readLines(bytes);
      let offset = 0;
      for (const _ of reader) offset = reader.offset;
      return offset === bytes.length;
    };
  }),
  scaling("printf", "`sprintf` with a large width and precision", 1000, LINEAR, (n) => {
    const text = run(n);
    return () => sprintf("%*.*s%.*g", 3 * n, n, text, n, 0.5).length === 3 * n + 3;
  }),
  scaling("vct", "`prepend`, then use as a queue", 100_000, LINEAR, (n) => () => {
    const vector = new Vector();
    for (let i = 0; i < n; i++) vector.prepend(1);
    for (let i = 0; i < n; i++) vector.append(2).dropFirst(1);
    return vector.at(0) === 2;
  }),
  scaling("sort", "`quickSort`, organ-pipe input", 20_000, LINEAR, (n) => {
    const array = Int32Array.from({ length: n }, (_, i) => Math.min(i, n - i));
    return () => quickSort(array.slice()).at(-1) === n / 2;
  }),
  scaling("math", "`digitCount` of a bigint, in base 16", 10_000, LINEAR, (n) => {
    const wide = 16n ** BigInt(n);
    return () => digitCount(wide, 16) === n + 1;
  }),
];
