// Finds the signs that a line is not in the encoding that it is taken for. A verdict rests on the
// bytes around that line alone, so neither chunking nor ranges change it.

import { hasOddControl, isNewline, isText, isTrail, LF, sampleOf } from "../text-bytes.js";
import { decide } from "./rules.js";
import { UNENDED_RULES, type Width, widthOfNewline } from "./wide-text.js";

/** What some input seems to be instead. */
export interface Sign {
  /** An encoding's label, or the name of a compressed format. */
  looksLike: string;
  /** The rest of the sentence that starts "line 3 (at byte 70)". */
  cause: string;
  /** Whether the lines before it were in another encoding. */
  isMix?: boolean;
}

/** Some of the input: all that has come of it, from a little before the line. */
export interface Surroundings {
  data: Uint8Array;
  /** The offset in the input of `data[0]`. */
  origin: number;
  ended: boolean;
}

/** How much of a line is looked at. */
export const LONGEST_LOOK = 512;
/** After the first line, a shorter one that has no newline shows nothing. */
const SHORTEST_UNENDED = 4;
/** The NULs that a wide newline leaves at the start of the next line are at most three. */
const LONGEST_REMNANT = 3;
/** How much of the line before is looked at, to see that it is UTF-8. It fits in the look-behind. */
const NARROW_SAMPLE = 12;

export function compressedSign(compression: string): Sign {
  return { looksLike: compression, cause: `is not text. The input looks like ${compression} data` };
}

export function narrowSign(unit: number): Sign {
  const name = `UTF-${8 * unit}`;
  const cause = `looks like UTF-8, after a ${name} byte-order mark. The input is a mix of ${name} and UTF-8`;
  return { looksLike: "utf-8", cause };
}

/** `lowAt` is how far a unit's low byte lies from the start of any unit, which shows the byte order. */
function wideSign(width: Width, lowAt: number, isFirst: boolean): Sign {
  const name = `UTF-${8 * width}`;
  const mix = `. If the lines before it are right, the input is a mix of UTF-8 and ${name}, as PowerShell's >> makes`;
  return {
    looksLike: `utf-${8 * width}${lowAt % width === 0 ? "le" : "be"}`,
    cause: `looks like ${name} without a byte-order mark${isFirst ? "" : mix}`,
    isMix: !isFirst,
  };
}

/** Whether a line is the first, from which `tidy` may have dropped a NUL. */
function startsInput({ data, origin }: Surroundings, from: number): boolean {
  return origin === 0 && (from === 0 || (from === 1 && data[0] === 0));
}

/**
 * Whether the byte at `at` may be the high one of a little-endian ideograph, as after the LF in 上
 * or 訊. It is not if Latin, Greek or Cyrillic starts there, whose high bytes are at most 5.
 */
function mayEndIdeograph(data: Uint8Array, at: number): boolean {
  return data[at] >= 0x4e && data[at] <= 0x9f && (data[at + 1] > 5 || data[at + 3] > 5);
}

/**
 * The index where some unit of the wide text in the line at `from` starts. After a line of UTF-8 that
 * is the line's own start, which may be an odd byte. Otherwise units count from the input's start.
 */
function unitStart({ data, origin }: Surroundings, from: number): number {
  let start = from;
  // `tidy` may have dropped the NULs that a big-endian unit starts with.
  while (start > from - LONGEST_REMNANT && data[start - 1] === 0) start--;
  // A newline in the input's first byte is more likely half of a unit than a blank line of UTF-8.
  // So is an early one that may be half of an ideograph.
  const isEarly = origin === 0 && start <= NARROW_SAMPLE;
  if (isEarly && (isNewline(data[0]) || mayEndIdeograph(data, start))) return 0;
  // A blank line and then a NUL may as well be a blank line in little-endian.
  if (data[start] === 0 && data[start - 2] === LF) return -origin;
  let before = Math.max(start - NARROW_SAMPLE, 0);
  while (before < start && origin + before > 0 && isTrail(data[before])) before++;
  const sample = sampleOf(data, before, start);
  // A bare CR is more likely half of a unit, as in 名 or 不, than the end of a line of UTF-8.
  const followsUtf8 = data[start - 1] === LF && !sample.includes("\0") && isText(sample);
  return followsUtf8 ? start : -origin;
}

/** `unitAt` says where some unit starts, and is asked only if the newline is wide. */
function checkNewline(
  input: Surroundings,
  at: number,
  isFirst: boolean,
  unitAt: () => number,
): Sign | null | undefined {
  const width = isNewline(input.data[at]) ? widthOfNewline(input.data, at, input.ended) : 0;
  return width === 0 ? null : width && wideSign(width, at - unitAt(), isFirst);
}

/** The sign of the first wide newline in `[from, to)`, in a line that starts at `from`. */
export function findWideNewline(input: Surroundings, from: number, to: number): Sign | null {
  const unitAt = (): number => unitStart(input, from);
  for (let at = from; at < to; at++) {
    const sign = checkNewline(input, at, startsInput(input, from), unitAt);
    if (sign) return sign;
  }
  return null;
}

/** A big-endian LF has a NUL before it. The LF byte after 0x4E is more likely half of a big-endian 上. */
function isLittleEndianLf(data: Uint8Array, at: number): boolean {
  return data[at] === LF && data[at - 1] > 0 && data[at - 1] !== 0x4e;
}

/** Checks the newline before the few NULs that a line starts with, or that `tidy` has dropped. */
function checkRemnant(input: Surroundings, from: number, to: number): Sign | null | undefined {
  const { data } = input;
  let first = from;
  while (first > from - LONGEST_REMNANT && data[first - 1] === 0) first--;
  let last = from;
  while (last < to && last <= first + LONGEST_REMNANT && data[last] === 0) last++;
  return last > first && last - first <= LONGEST_REMNANT
    ? checkNewline(input, first - 1, false, () =>
        isLittleEndianLf(data, first - 1) ? first - 1 : -input.origin,
      )
    : null;
}

/** The sign of wide text in `[from, to)`, which is a line or its start, with no newline after it. */
export function checkUnended(input: Surroundings, from: number, to: number): Sign | null {
  const { data } = input;
  const isFirst = startsInput(input, from);
  const isEnough = isFirst || to - from >= SHORTEST_UNENDED;
  const width = isEnough && decide(UNENDED_RULES, data.subarray(from, to));
  const isBigEndian = width === 4 ? data[from + 3] !== 0 : data[from] < data[from + 1];
  return (
    findWideNewline(input, from, to - LONGEST_REMNANT) ??
    (width ? wideSign(width, Number(isBigEndian), isFirst) : null)
  );
}

/**
 * The sign of wide text in the line `[from, to)`, whose terminator ends at `next`, or `null`. It is
 * `undefined` if the bytes that would tell have yet to come. A line without a NUL in it or beside
 * it has no sign, unless it is the first.
 */
export function checkLine(
  input: Surroundings,
  from: number,
  to: number,
  next: number,
  hasNul: boolean,
): Sign | null | undefined {
  const { data } = input;
  const earlier = checkRemnant(input, from, to);
  if (earlier !== null) return earlier;
  const isFirst = startsInput(input, from);
  const end = Math.min(to, from + LONGEST_LOOK);
  if (!hasNul && data[to - 1] !== 0 && !(isFirst && hasOddControl(data, from, end))) return null;
  if (next === to || !isNewline(data[to])) return checkUnended(input, from, end);
  // Where lines end at something else, there are newlines inside them.
  return (
    findWideNewline(input, from, end - LONGEST_REMNANT) ??
    checkNewline(input, to, isFirst, () => unitStart(input, from))
  );
}
