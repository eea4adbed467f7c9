// Tells UTF-16 and UTF-32 without a mark from UTF-8 that has NULs in it. Both decode without an
// error. The evidence is a newline with NULs beside it, after characters that suit that reading.

/** The bytes in a code unit of the wide text that was found, or 0 for none. */
export type Width = 0 | 2 | 4;

const LF = 0x0a;
const CR = 0x0d;
/** How many characters before a newline are looked at. They fit in the window's look-behind. */
const SAMPLE_UNITS = 4;

export const isNewline = (byte: number): boolean => byte === LF || byte === CR;

/** A control character that text has no use for, unlike NUL, tab, the newlines and escape. */
export function isOddControl(byte: number): boolean {
  return byte > 0 && byte < 0x20 && byte !== 0x09 && byte !== 0x1b && !isNewline(byte);
}

export function hasOddControl(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (isOddControl(bytes[at])) return true;
  return false;
}

/** Whether this is the high byte of an alphabet, a symbol, kana, an ideograph, Hangul or a pair. */
function isLikelyHigh(byte: number): boolean {
  return byte <= 0x27 || byte === 0x30 || (byte >= 0x4e && byte <= 0xdf) || byte >= 0xfe;
}

/** UTF-8 with no odd control. This and the next are matched against one character for each byte. */
const TEXT =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the controls that text has.
  /^(?:[\0\t\n\r\x1b -~]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})*$/;
const WORDS = /^(?:(?:[A-Z]?[a-z]*\d*|[A-Z]+)(?:[\0\s]|$))*$/;

export const isText = (sample: string): boolean => TEXT.test(sample);

export function sampleOf(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(Math.max(from, 0), to));
}

/** How well the bytes before a newline read as UTF-16. */
enum Fit {
  No,
  /** They could be either. */
  Possible,
  Likely,
}

/** The high bytes of the units that end at `end`, the last first; `null` if one is unlikely. */
function highsBefore(bytes: Uint8Array, end: number, highAt: number): number[] | null {
  const highs: number[] = [];
  for (let at = end - 2; highs.length < SAMPLE_UNITS && at > -2; at -= 2) {
    if (at < 0) return bytes[0] === LF ? highs : null;
    const [high, low] = [bytes[at + highAt], bytes[at + 1 - highAt]];
    // Wide text may follow a narrow line. Gurmukhi, too, has LF for its high byte.
    const isGurmukhi = high === LF && (highs.at(-1) === LF || bytes[at - 2 + highAt] === LF);
    if (high !== 0 && !isGurmukhi && (high === LF || low === LF)) break;
    if (!isLikelyHigh(high) || high + low === 0) return null;
    highs.push(high);
  }
  return highs;
}

function fitOf(bytes: Uint8Array, end: number, highAt: number): Fit {
  if (
    bytes[end + 1 - highAt] === LF &&
    bytes[end - 1 - highAt] === CR &&
    bytes[end - 2 + highAt] === 0
  ) {
    return Fit.Likely;
  }
  const highs = highsBefore(bytes, end, highAt);
  if (!highs?.length) return Fit.No;
  const others = highs.filter((high) => high !== 0);
  if (others.length === 0) return Fit.Likely;
  const isCut = highs.length === SAMPLE_UNITS;
  const first = end - 2 * highs.length;
  let start = first;
  while (start > first - 3 && (bytes[start] & 0xc0) === 0x80) start--;
  const sample = sampleOf(bytes, start, end);
  if (!isText(sample)) return Fit.Likely;
  if (/[\x80-\xff]/.test(sample) || WORDS.test(sample)) return Fit.No;
  // All that is left is ASCII, which a few ideographs or a word in one script can be too.
  if (others.length < highs.length)
    return highs.length - others.length >= 2 ? Fit.Likely : Fit.Possible;
  const isOneScript =
    highs.length > 1 && highs.every((high) => high === highs[0] && (high < 0x20 || high === 0x30));
  return isOneScript || (!isCut && highs.every((high) => high >= 0x4e)) ? Fit.Likely : Fit.Possible;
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

/**
 * Whether the LF or CR byte at `at` is part of a wide newline. It is `undefined` if that seems
 * likely, and the bytes that would show it have yet to come. `bytes` has all that has come.
 */
export function widthOfNewline(bytes: Uint8Array, at: number, ended: boolean): Width | undefined {
  const isFollowedBy = (width: Width, ...next: number[]): Width | undefined => {
    const differs = next.findIndex((byte, i) => bytes[at + 1 + i] !== byte);
    if (differs < 0) return width;
    return at + 1 + differs < bytes.length || ended ? 0 : undefined;
  };
  const isAfterNuls = bytes[at - 1] === 0 && bytes[at - 2] === 0 && bytes[at - 3] === 0;
  if (isAfterNuls && followsUtf32(bytes, at - 3, false)) return 4;
  if (followsUtf32(bytes, at, true)) return isFollowedBy(4, 0, 0, 0);
  const bigEndian = bytes[at - 1] === 0 ? fitOf(bytes, at - 1, 0) : Fit.No;
  if (bigEndian === Fit.Likely) return 2;
  const littleEndian = fitOf(bytes, at, 1);
  if (littleEndian === Fit.Likely) return isFollowedBy(bytes[at + 2] === 0 ? 4 : 2, 0);
  if (bytes[at] !== CR) return 0;
  // A wide CRLF is proof by itself. But telnet ends a line with CR and NUL, and then waits.
  if (bytes[at - 1] === 0) return isFollowedBy(2, 0, LF);
  const isPlain = littleEndian === Fit.No && !hasOddControl(bytes, at - 2 * SAMPLE_UNITS, at);
  return isPlain ? 0 : isFollowedBy(2, 0, LF, 0);
}

/** From this length on, a quarter of a UTF-16 line may be characters that have no NUL byte. */
export const LONG_SAMPLE = 16;

/** The weaker evidence, for a line that has no newline: NUL or a control for every other byte. */
export function widthByShare(line: Uint8Array): Width {
  for (const littleEndian of [true, false]) {
    let at = 0;
    while (isUtf32At(line, at, littleEndian)) at += 4;
    if (at === line.length && at >= 8) return 4;
  }
  const nuls = [0, 0];
  const highs = [0, 0];
  for (let at = 0; at < line.length; at++) {
    if (line[at] === 0) nuls[at % 2]++;
    if (line[at] === 0 || (line.length >= 6 && isOddControl(line[at]))) highs[at % 2]++;
  }
  const enough = Math.ceil(line.length / 2) * (line.length < LONG_SAMPLE ? 1 : 0.75);
  const isHigh = (side: number): boolean =>
    highs[side] >= enough && nuls[1 - side] === 0 && highs[1 - side] < highs[side];
  return line.length >= 2 && (isHigh(0) || isHigh(1)) ? 2 : 0;
}
