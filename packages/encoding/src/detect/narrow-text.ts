// Tells UTF-8 that was appended to a UTF-16 or UTF-32 file. Read as UTF-16, it is ideographs. But
// true ideographs can look like a short line too: 你好上 is "`O}Y", LF and "N".

import { isNewline, isOddControl, isText, LF, sampleOf } from "../text-bytes.js";
import type { Wide } from "../unicode.js";
import { decide, type Rule } from "./rules.js";

/** How far into a line its first narrow newline is looked for. */
export const LONGEST_SAMPLE = 0x1000;
/** Wide text is next to never words of valid UTF-8 for this many bytes and an LF. */
const SURE_LENGTH = 12;
const CUT_CHARACTER = /[\xc2-\xf4][\x80-\xbf]*$/;
const WORDS = / [a-z]{2}|[a-z]{2} |(?:[\xc2-\xf4][\x80-\xbf]+){3}/;

/** The start of a wide line, which has no NUL and no odd control. */
interface Start {
  /** Its bytes up to the first LF byte. */
  sample: string;
  hasLf: boolean;
  unit: number;
  /** The index in `sample` of the first high byte. */
  firstHigh: number;
  /** Whether the line, and the input, end with an LF byte. */
  isLast: boolean;
  /** Whether the line ends inside a unit. */
  isCut: boolean;
}

const highsOf = ({ sample, firstHigh }: Start): string =>
  sample.slice(firstHigh).replace(/(.)./gs, "$1");

/**
 * Whether a line starts with UTF-8. With no rule, it does not. An example is in UTF-8 if its
 * verdict is true, and otherwise in UTF-16LE.
 */
export const START_RULES: Rule<Start, boolean>[] = [
  // "中文上": as UTF-8 it would be broken.
  [false, ({ sample, hasLf }) => !isText(hasLf ? sample : sample.replace(CUT_CHARACTER, ""))],
  // "簡上": as UTF-8 it would have no letter or digit.
  [false, ({ sample }) => !/[\w\x80-\xff]/.test(sample)],
  // "the disk is full\n": too many words for chance.
  [true, ({ sample }) => sample.length >= SURE_LENGTH && WORDS.test(sample)],
  // "你好你好你好你好你好你好你好你好你好": the other signs all rest on an LF.
  [false, ({ hasLf }) => !hasLf],
  // "a=1\r\n": CRLF would be an unassigned character.
  [true, ({ sample }) => /^[^\r]*\r$/.test(sample)],
  // "a=12\n": UTF-32 has a NUL in every character.
  [true, ({ sample, unit }) => unit === 4 && sample.length >= 3],
  // "a=1\n": as a high byte, LF would be a lone Gurmukhi letter, just after one of another script.
  [true, (start) => start.sample.length % 2 === start.firstHigh && /[^ ]$/.test(highsOf(start))],
  // "你好上": as a low byte it is common, so it counts only as the last byte of the input.
  [false, ({ isLast }) => !isLast],
  // "done\n": plain words, or valid UTF-8 beyond ASCII.
  [true, ({ sample }) => /[\x80-\xff]|^[A-Za-z][a-z][a-z\d ]*$/.test(sample)],
  // "a=12\n": a unit is cut short, or digits and punctuation would be the high bytes of rare symbols.
  [true, (start) => start.isCut || /[!-/1-M]/.test(highsOf(start))],
];

/** What the rules need of the wide line in `[from, to)`, or `null` if it is plainly wide. */
export function startOf(
  bytes: Uint8Array,
  from: number,
  to: number,
  { unit, highAt }: Wide,
  endsInput: boolean,
): Start | null {
  const limit = Math.min(to, from + LONGEST_SAMPLE);
  let first = from;
  while (first < limit && isNewline(bytes[first])) first++;
  let end = first;
  for (; end < limit && bytes[end] !== LF; end++) {
    if (bytes[end] === 0 || isOddControl(bytes[end])) return null;
  }
  const hasLf = end < limit;
  if (!hasLf && end - first < 3 * SURE_LENGTH) return null;
  return {
    sample: sampleOf(bytes, first, end),
    hasLf,
    unit,
    firstHigh: (first - from + highAt) % 2,
    isLast: endsInput && bytes[to - 1] === LF,
    isCut: (to - from) % unit !== 0,
  };
}

/** Whether the wide line in `[from, to)` starts with a line of UTF-8. */
export function startsNarrow(
  bytes: Uint8Array,
  from: number,
  to: number,
  wide: Wide,
  endsInput: boolean,
): boolean {
  const start = startOf(bytes, from, to, wide, endsInput);
  return start !== null && decide(START_RULES, start) === true;
}
