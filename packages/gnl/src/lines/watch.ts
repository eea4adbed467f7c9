// Watches for text in another encoding that would decode without an error. Its verdict on a line
// rests on the bytes around that line alone, so neither chunking nor ranges change it.

import { hasOddControl, isNewline, LONG_SAMPLE, widthByShare, widthOfNewline } from "@ft/input";
import { memchr } from "@ft/mem";
import { appendedUtf8, type Fault, unmarked } from "../text/diagnose.js";
import type { Format } from "../text/format.js";
import { startsNarrow } from "../text/narrow-text.js";
import type { Block } from "./block.js";

/** Some of the input: all that has come of it, from a little before the line. */
export interface Surroundings {
  data: Uint8Array;
  /** The offset in the input of `data[0]`. */
  origin: number;
  ended: boolean;
}

export interface Watch {
  /** Whether none of the block's lines needs `check`. */
  clears(block: Block, startsInput: boolean): boolean;
  /**
   * The fault of the line in `[from, to)`, whose terminator ends at `next`, or `null`. It is
   * `undefined` if the bytes that would tell have yet to come.
   */
  check(input: Surroundings, from: number, to: number, next: number): Fault | null | undefined;
  /** The same for a line that is too long or is held, of which `[from, to)` is only the start. */
  checkStart(input: Surroundings, from: number, to: number): Fault | null;
}

/** How much of a line is looked at. */
export const LONGEST_LOOK = 512;
/** After the first line, a shorter one that has no newline shows nothing. */
const SHORTEST_SHARE = 4;
/** The NULs that a wide newline leaves at the start of the next line are at most three. */
const LONGEST_REMNANT = 3;

function checkNewline(input: Surroundings, at: number, isFirst: boolean): Fault | null | undefined {
  const width = isNewline(input.data[at]) ? widthOfNewline(input.data, at, input.ended) : 0;
  return width === undefined
    ? undefined
    : width
      ? unmarked(width, input.origin + at, isFirst)
      : null;
}

/** The index of the newline before the few NULs that a line starts with, or -1. `tidy` drops them. */
function newlineBeforeNuls(data: Uint8Array, from: number, to: number): number {
  let first = from;
  while (first > from - LONGEST_REMNANT && data[first - 1] === 0) first--;
  let last = from;
  while (last < to && last <= first + LONGEST_REMNANT && data[last] === 0) last++;
  return last > first && last - first <= LONGEST_REMNANT && isNewline(data[first - 1])
    ? first - 1
    : -1;
}

/** Whether a line is the first, from which `tidy` may have dropped a NUL. */
function startsInput({ data, origin }: Surroundings, from: number): boolean {
  return origin === 0 && (from === 0 || (from === 1 && data[0] === 0));
}

/** Checks the newlines that are data, where lines end at something else. */
function checkInside(input: Surroundings, from: number, to: number): Fault | null {
  for (let at = from; at + LONGEST_REMNANT < to; at++) {
    const fault = checkNewline(input, at, startsInput(input, from));
    if (fault) return fault;
  }
  return null;
}

function checkShare(input: Surroundings, from: number, to: number): Fault | null {
  const width = widthByShare(input.data.subarray(from, to));
  return width
    ? unmarked(width, Number(input.data[from] < input.data[from + 1]), startsInput(input, from))
    : null;
}

/** For UTF-8. A line without a NUL in it or beside it is clear, unless it is the first. */
export const wideWatch = (seesPastCr: boolean): Watch => ({
  clears: ({ hasNul, bytes, bounds }, isFirst): boolean =>
    !hasNul && !(isFirst && hasOddControl(bytes, 0, Math.min(bounds[2], LONGEST_LOOK))),
  check(input, from, to, next): Fault | null | undefined {
    const { data } = input;
    const isFirst = startsInput(input, from);
    const before = newlineBeforeNuls(data, from, to);
    const earlier = before < 0 ? null : checkNewline(input, before, false);
    if (earlier !== null) return earlier;

    const end = Math.min(to, from + LONGEST_LOOK);
    const isCrThenNul = seesPastCr && data[to] === 0x0d && data[to + 1] === 0 && next > to;
    const hasNul = isCrThenNul || data[to - 1] === 0 || memchr(data, 0, to, from) >= 0;
    if (!hasNul && !(isFirst && hasOddControl(data, from, end))) return null;
    const inner = checkInside(input, from, end);
    if (inner) return inner;
    if (next > to && isNewline(data[to])) return checkNewline(input, to, isFirst);
    return isFirst || end - from >= SHORTEST_SHARE ? checkShare(input, from, end) : null;
  },
  checkStart(input, from, to): Fault | null {
    const end = Math.min(to, from + LONGEST_LOOK);
    if (end - from < LONG_SAMPLE || memchr(input.data, 0, end, from) < 0) return null;
    return checkInside(input, from, end) ?? checkShare(input, from, end);
  },
});

/** For UTF-16 and UTF-32 with a mark. */
function narrowWatch({ encoding, unit }: Format): Watch {
  const wide = { unit, highAt: Number(encoding.endsWith("le")) };
  return {
    clears({ bytes, bounds, lines }): boolean {
      for (let line = 0; line < lines; line++) {
        const [from, to] = [bounds[2 * line + 1], bounds[2 * line + 2]];
        const mayBeNarrow = bytes[from] !== 0 && bytes[from + 1] !== 0;
        if (mayBeNarrow && startsNarrow(bytes, from, to, wide, false)) return false;
      }
      return true;
    },
    check: ({ data, ended }, from, to, next): Fault | null =>
      startsNarrow(data, from, to, wide, ended && next === to) ? appendedUtf8(encoding) : null,
    checkStart: ({ data }, from, to): Fault | null =>
      startsNarrow(data, from, to, wide, false) ? appendedUtf8(encoding) : null,
  };
}

/** The watch for an input whose encoding was not given. */
export function watchFor(format: Format): Watch | null {
  if (format.unit > 1) return narrowWatch(format);
  // Records that end in NUL are no sign of anything.
  return format.terminators[0].includes(0) ? null : wideWatch(format.bareCr !== "end-now");
}

/** The fault of the first line that is not blank, for a reader that starts further on. */
export function checkHead(watch: Watch, head: Surroundings, from: number): Fault | null {
  const { data } = head;
  let start = from;
  while (isNewline(data[start])) start++;
  let end = start;
  while (end < data.length && !isNewline(data[end])) end++;
  return watch.check(head, start, end, Math.min(end + 1, data.length)) ?? null;
}
