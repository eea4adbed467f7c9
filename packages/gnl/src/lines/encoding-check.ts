// Checks lines for text in another encoding that would decode without an error.
import {
  CR,
  checkLine,
  checkUnended,
  hasOddControl,
  isNewline,
  LONG_SAMPLE,
  LONGEST_LOOK,
  type Surroundings,
  startsNarrow,
  wideOf,
} from "@ft/encoding";
import type { Block } from "./block.js";
import { appendedUtf8, type Fault, unmarked } from "./diagnose.js";
import { indexOf } from "./finder.js";
import type { Format } from "./format.js";

export interface EncodingCheck {
  /** Whether all the block's lines are fine, so that none needs `check`. */
  acceptsAll(block: Block, startsInput: boolean): boolean;
  /**
   * The fault of the line in `[from, to)`, whose terminator ends at `next`, or `null`. It is
   * `undefined` if the bytes that would tell have yet to come.
   */
  check(input: Surroundings, from: number, to: number, next: number): Fault | null | undefined;
  /** The same for a line that is too long or is held, of which `[from, to)` is only the start. */
  checkStart(input: Surroundings, from: number, to: number): Fault | null;
}

const hasNulIn = (data: Uint8Array, from: number, to: number): boolean =>
  indexOf(data.subarray(0, to), 0, from) >= 0;

/** Looks for wide text in UTF-8. */
const wideCheck = (seesPastCr: boolean): EncodingCheck => ({
  acceptsAll: ({ hasNul, bytes, bounds }, isFirst): boolean =>
    !hasNul && !(isFirst && hasOddControl(bytes, 0, Math.min(bounds[2], LONGEST_LOOK))),
  check(input, from, to, next): Fault | null | undefined {
    const { data } = input;
    const isCrThenNul = seesPastCr && data[to] === CR && data[to + 1] === 0 && next > to;
    const sign = checkLine(input, from, to, next, isCrThenNul || hasNulIn(data, from, to));
    return sign && unmarked(sign);
  },
  checkStart(input, from, to): Fault | null {
    const end = Math.min(to, from + LONGEST_LOOK);
    if (end - from < LONG_SAMPLE || !hasNulIn(input.data, from, end)) return null;
    const sign = checkUnended(input, from, end);
    return sign && unmarked(sign);
  },
});

/** Looks for UTF-8 in UTF-16 and UTF-32 that have a mark. */
function narrowCheck(format: Format): EncodingCheck {
  const wide = wideOf(format.encoding);
  return {
    acceptsAll({ bytes, bounds, lines }): boolean {
      for (let line = 0; line < lines; line++) {
        const [from, to] = [bounds[2 * line + 1], bounds[2 * line + 2]];
        const mayBeNarrow = bytes[from] !== 0 && bytes[from + 1] !== 0;
        if (mayBeNarrow && startsNarrow(bytes, from, to, wide, false)) return false;
      }
      return true;
    },
    check: ({ data, ended }, from, to, next): Fault | null =>
      startsNarrow(data, from, to, wide, ended && next === to) ? appendedUtf8(format) : null,
    checkStart: ({ data }, from, to): Fault | null =>
      startsNarrow(data, from, to, wide, false) ? appendedUtf8(format) : null,
  };
}

/** The check for an input whose encoding was not given. */
export function encodingCheckFor(format: Format): EncodingCheck | null {
  if (format.unit > 1) return narrowCheck(format);
  // Records that end in NUL are no sign of anything.
  return format.terminators[0].includes(0) ? null : wideCheck(format.bareCr !== "end-now");
}

/** The fault of the first line that is not blank, for a reader that starts further on. */
export function checkHead(
  encodingCheck: EncodingCheck,
  head: Surroundings,
  from: number,
): Fault | null {
  const { data } = head;
  let start = from;
  while (isNewline(data[start])) start++;
  let end = start;
  while (end < data.length && !isNewline(data[end])) end++;
  return encodingCheck.check(head, start, end, Math.min(end + 1, data.length)) ?? null;
}
