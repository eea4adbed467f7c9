// Tells UTF-8 that was appended to a UTF-16 or UTF-32 file. Read as UTF-16, it is ideographs. But
// true ideographs can look like a short line too: 你好上 is "`O}Y", LF and "N".
import { isNewline, isOddControl, isText, sampleOf } from "@ft/input";

const LF = 0x0a;
/** How far into a line its first narrow newline is looked for. */
const LONGEST_SAMPLE = 0x1000;
/** Wide text is next to never words of valid UTF-8 for this many bytes and an LF. */
const SURE_LENGTH = 12;

export interface Wide {
  unit: number;
  /** Which byte of a UTF-16 unit is the high one. */
  highAt: number;
}

/** Whether the wide line in `[from, to)` starts with a line of UTF-8. */
export function startsNarrow(
  bytes: Uint8Array,
  from: number,
  to: number,
  { unit, highAt }: Wide,
  endsInput: boolean,
): boolean {
  const limit = Math.min(to, from + LONGEST_SAMPLE);
  let first = from;
  while (first < limit && isNewline(bytes[first])) first++;
  let end = first;
  for (; end < limit && bytes[end] !== LF; end++) {
    if (bytes[end] === 0 || isOddControl(bytes[end])) return false;
  }
  const hasLf = end < limit;
  if (!hasLf && end - first < 3 * SURE_LENGTH) return false;
  const sample = sampleOf(bytes, first, end);
  const isForeign = /[\xc2-\xf4][\x80-\xbf]/.test(sample);
  if (!isText(hasLf ? sample : sample.replace(/[\xc2-\xf4][\x80-\xbf]*$/, ""))) return false;
  if (!isForeign && !/\w/.test(sample)) return false;

  const hasWords = / [a-z]{2}|[a-z]{2} |(?:[\xc2-\xf4][\x80-\xbf]+){3}/.test(sample);
  if (sample.length >= SURE_LENGTH && hasWords) return true;
  if (!hasLf) return false;
  // CRLF would be an unassigned character, and UTF-32 has a NUL in every character.
  if (sample.indexOf("\r") === sample.length - 1 || (unit === 4 && sample.length >= 3)) return true;
  // As a high byte, LF would be a lone Gurmukhi letter, straight after one of another script.
  const highs = [...sample].filter((_, i) => (first - from + i) % 2 === highAt).join("");
  if ((end - from) % 2 === highAt && highs !== "" && !highs.endsWith(" ")) return true;
  if (!endsInput || bytes[to - 1] !== LF) return false;
  // As high bytes, digits and punctuation would make rare symbols.
  const isWord = /^[A-Za-z][a-z][a-z\d ]*$/.test(sample);
  return isForeign || isWord || /[!-/1-M]/.test(highs) || (to - from) % unit !== 0;
}
