import { CR, isNewline } from "../text-bytes.js";
import { NotText } from "./not-text.js";
import { checkLine, LONGEST_LOOK, type Surroundings } from "./wrong-encoding.js";

/** How far back the start of a line is looked for. It fits in the window's look-behind. */
const LOOK_BACK = 16;

/**
 * Throws if the NUL or control at `offset` shows wide text. Otherwise it returns the offset up to
 * which such bytes are data, which is `offset` itself if more of the line must come first.
 */
export function checkOddByte(input: Surroundings, offset: number): number {
  const { data, origin, ended } = input;
  const at = offset - origin;
  let from = at;
  while (from > Math.max(at - LOOK_BACK, 0) && !isNewline(data[from - 1])) from--;
  const limit = Math.min(at + LONGEST_LOOK, data.length);
  let to = at;
  while (to < limit && !isNewline(data[to])) to++;
  const hasNewline = to < limit;
  const isAtCr = hasNewline && data[to] === CR;
  const isSeen = hasNewline ? !isAtCr || to + 1 < data.length : to === at + LONGEST_LOOK;
  if (!isSeen && !ended) return offset;
  const hasNul = data.subarray(from, isAtCr ? to + 2 : to).includes(0);
  const sign = checkLine(input, from, to, hasNewline ? to + 1 : to, hasNul);
  if (sign) throw new NotText(sign);
  return sign === null ? origin + to : offset;
}
