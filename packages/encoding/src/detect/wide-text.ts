// Tells UTF-16 and UTF-32 without a mark from UTF-8 that has NULs in it. Both decode without an
// error. The evidence is a newline with NULs beside it, after characters that suit that reading.

import { CR, hasOddControl, isOddControl, isText, isTrail, LF, sampleOf } from "../text-bytes.js";
import { decide, type Rule } from "./rules.js";

/** The bytes in a code unit of the wide text that was found, or 0 for none. */
export type Width = 0 | 2 | 4;

/** How many characters before a newline are looked at. They fit in the window's look-behind. */
const SAMPLE_UNITS = 4;
/** The high byte of the first ideographs. */
const IDEOGRAPHS = 0x4e;
const KANA = 0x30;
const WORDS = /^(?:(?:[A-Z]?[a-z]*\d*|[A-Z]+)(?:[\0\s]|$))*$/;

/** The last few characters before a newline, if they were UTF-16. */
interface Tail {
  /** Whether the newline is the LF of a wide CRLF. */
  isPair: boolean;
  /** Their high bytes. There are none if any is unlikely. */
  highs: number[];
  /** All their bytes, from the start of a UTF-8 character. */
  sample: string;
}

/**
 * Whether a tail is UTF-16. With no rule, it could be either. An example is in UTF-16LE if its
 * verdict is true, and otherwise in UTF-8.
 */
export const TAIL_RULES: Rule<Tail, boolean>[] = [
  // "a\r\n": a wide CRLF is proof by itself.
  [true, ({ isPair }) => isPair],
  // "a=1\n": as a high byte, the 1 would make a rare symbol.
  [false, ({ highs }) => highs.length === 0],
  // "ok\n": every other byte is NUL.
  [true, ({ highs }) => highs.every((high) => high === 0)],
  // "мир\n": as UTF-8 it would be broken, or have controls.
  [true, ({ sample }) => !isText(sample)],
  // "done\n": wide text is next to never plain words, or valid UTF-8 beyond ASCII, by chance.
  [false, ({ sample }) => /[\x80-\xff]/.test(sample) || WORDS.test(sample)],
  // "a 中\n": two Latin characters among others.
  [true, ({ highs }) => highs.filter((high) => high === 0).length >= 2],
  // "あい\n": a word in one alphabet, or in kana.
  [
    true,
    ({ highs }) =>
      highs.length > 1 &&
      highs.every((high) => high === highs[0] && (high < 0x20 || high === KANA)),
  ],
  // "你好\n": a whole line of a few ideographs.
  [true, ({ highs }) => highs.length < SAMPLE_UNITS && highs.every((high) => high >= IDEOGRAPHS)],
];

/** Whether this is the high byte of an alphabet, a symbol, kana, an ideograph, Hangul or a pair. */
function isLikelyHigh(byte: number): boolean {
  return byte <= 0x27 || byte === KANA || (byte >= IDEOGRAPHS && byte <= 0xdf) || byte >= 0xfe;
}

/** The high bytes of the units that end at `end`, the last first; none if one is unlikely. */
function highsBefore(bytes: Uint8Array, end: number, highAt: number): number[] {
  const highs: number[] = [];
  for (let at = end - 2; highs.length < SAMPLE_UNITS && at > -2; at -= 2) {
    if (at < 0) return bytes[0] === LF ? highs : [];
    const [high, low] = [bytes[at + highAt], bytes[at + 1 - highAt]];
    // Wide text may follow a narrow line. Gurmukhi, too, has LF for its high byte.
    const isGurmukhi = high === LF && (highs.at(-1) === LF || bytes[at - 2 + highAt] === LF);
    if (high !== 0 && !isGurmukhi && (high === LF || low === LF)) break;
    if (!isLikelyHigh(high) || high + low === 0) return [];
    highs.push(high);
  }
  return highs;
}

/** `end` is where the newline's unit starts, and `highAt` is which byte of a unit is the high one. */
export function tailOf(bytes: Uint8Array, end: number, highAt: number): Tail {
  const low = end + 1 - highAt;
  const highs = highsBefore(bytes, end, highAt);
  const first = end - 2 * highs.length;
  let start = first;
  while (start > first - 3 && isTrail(bytes[start])) start--;
  const isPair = bytes[low] === LF && bytes[low - 2] === CR && bytes[end - 2 + highAt] === 0;
  return { isPair, highs, sample: sampleOf(bytes, start, end) };
}

function followsUtf16(bytes: Uint8Array, end: number, highAt: number): boolean | undefined {
  return decide(TAIL_RULES, tailOf(bytes, end, highAt));
}

/** Whether the four bytes at `at` are a character of UTF-32, other than NUL. */
function isUtf32At(bytes: Uint8Array, at: number, littleEndian: boolean): boolean {
  const byte = (place: number): number => bytes[at + (littleEndian ? place : 3 - place)];
  return byte(3) === 0 && byte(2) <= 2 && byte(0) + byte(1) + byte(2) > 0;
}

/** Whether two such characters end at `end`, or one that starts a line. */
function followsUtf32(bytes: Uint8Array, end: number, littleEndian: boolean): boolean {
  if (!isUtf32At(bytes, end - 4, littleEndian)) return false;
  return end === 4 || bytes[end - 5] === LF || isUtf32At(bytes, end - 8, littleEndian);
}

/** An LF or CR byte at `at`. `bytes` has all that has come. */
type Newline = [bytes: Uint8Array, at: number, ended: boolean];

/** The width that a newline suggests, and the bytes that must follow to prove it. The examples are bytes. */
export const NEWLINE_RULES: Rule<Newline, [Width, proof: string]>[] = [
  // "\0\0\0a\0\0\0\n": UTF-32BE.
  [
    [4, ""],
    ([bytes, at]) =>
      bytes[at - 1] + bytes[at - 2] + bytes[at - 3] === 0 && followsUtf32(bytes, at - 3, false),
  ],
  // "a\0\0\0\n\0\0\0": UTF-32LE.
  [[4, "\0\0\0"], ([bytes, at]) => followsUtf32(bytes, at, true)],
  // "\0a\0\n": UTF-16BE.
  [[2, ""], ([bytes, at]) => bytes[at - 1] === 0 && !!followsUtf16(bytes, at - 1, 0)],
  // "\0\0O`\0\0Y}\0\0N\n\0\0": no newline, but a byte of 上 in UTF-32. Until the second NUL is
  // known not to come, the next rule may not decide.
  [
    [4, "\0\0"],
    ([bytes, at, ended]) =>
      bytes[at - 2] === 0 && (bytes[at + 2] ?? Number(ended)) === 0 && !!followsUtf16(bytes, at, 1),
  ],
  // "a\0\n\0": UTF-16LE.
  [[2, "\0"], ([bytes, at]) => !!followsUtf16(bytes, at, 1)],
  // "1A\0\r\0\n": CRLF in UTF-16BE, after any character.
  [[2, "\0\n"], ([bytes, at]) => bytes[at] === CR && bytes[at - 1] === 0],
  // "`O}Y`O}Y\r\0\n\0": CRLF in UTF-16LE, but not after plain text, since telnet ends a line with
  // CR and NUL, and then waits.
  [
    [2, "\0\n\0"],
    ([bytes, at]) =>
      bytes[at] === CR &&
      (followsUtf16(bytes, at, 1) !== false || hasOddControl(bytes, at - 2 * SAMPLE_UNITS, at)),
  ],
  // "ok\n\r\0\n\0": a blank line in UTF-16LE after a line of UTF-8, as PowerShell appends a table.
  [[2, "\0\n\0"], ([bytes, at]) => bytes[at] === CR && bytes[at - 1] === LF],
];

/**
 * Whether the LF or CR byte at `at` is part of a wide newline. It is `undefined` if that seems
 * likely, and the bytes that would show it have yet to come. `bytes` has all that has come.
 */
export function widthOfNewline(bytes: Uint8Array, at: number, ended: boolean): Width | undefined {
  const [width, proof] = decide(NEWLINE_RULES, [bytes, at, ended]) ?? [0, ""];
  const next = sampleOf(bytes, at + 1, at + 1 + proof.length);
  if (next === proof) return width;
  return ended || !proof.startsWith(next) ? 0 : undefined;
}

/** From this length on, a quarter of a UTF-16 line may be characters that have no NUL byte. */
export const LONG_SAMPLE = 16;

function isAllUtf32(line: Uint8Array, littleEndian: boolean): boolean {
  let at = 0;
  while (isUtf32At(line, at, littleEndian)) at += 4;
  return at === line.length && at >= 8;
}

/** Whether NULs, or in a longer line controls too, stand for the high bytes and not the low. */
function hasHighs(line: Uint8Array, highAt: number): boolean {
  let [highs, lows] = [0, 0];
  for (let at = 0; at < line.length; at++) {
    if (line[at] !== 0 && !(line.length >= 6 && isOddControl(line[at]))) continue;
    if (at % 2 === highAt) highs++;
    else if (line[at] === 0) return false;
    else lows++;
  }
  const enough = Math.ceil(line.length / 2) * (line.length < LONG_SAMPLE ? 1 : 0.75);
  return line.length >= 2 && highs >= enough && highs > lows;
}

/** The weaker evidence, for a line that has no newline. The examples are bytes. */
export const UNENDED_RULES: Rule<Uint8Array, Width>[] = [
  // "o\0\0\0k\0\0\0": all of it is UTF-32.
  [4, (line) => isAllUtf32(line, true) || isAllUtf32(line, false)],
  // "o\0k\0": every other byte is high.
  [2, (line) => hasHighs(line, 0) || hasHighs(line, 1)],
];
