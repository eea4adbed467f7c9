// The fast paths: plain tokens that lie whole in the bytes at hand. For anything else they move
// nothing, and leave the answer to the cursor.
import type { InputCursor } from "./input-cursor.js";

/** Any integer of this many digits is exactly a double. */
export const MOST_DIGITS = 15;

/** White space, without the form feed and vertical tab, which may be halves of UTF-16. */
function isPlainSpace(byte: number): boolean {
  return byte <= 0x20 && (byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09);
}

export function quickInt(cursor: InputCursor): number | undefined {
  const { bytes, end } = cursor;
  let { at } = cursor;
  while (at < end && isPlainSpace(bytes[at])) at++;
  const from = at;
  const isNegative = bytes[at] === 0x2d;
  if (isNegative) at++;
  const first = at;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
  if (
    at >= end ||
    at === first ||
    at - first > MOST_DIGITS ||
    at - from > cursor.limit ||
    !isPlainSpace(bytes[at])
  )
    return undefined;
  cursor.at = at;
  // Subtracting, unlike negating, never gives -0.
  return isNegative ? 0 - value : value;
}

/** Whether the next byte is at hand and starts a token, once the white space at hand is passed. */
export function quickHasToken(cursor: InputCursor): boolean {
  const { bytes, end } = cursor;
  let { at } = cursor;
  while (at < end && isPlainSpace(bytes[at])) at++;
  if (at >= end || bytes[at] < 0x20) return false;
  cursor.at = at;
  return true;
}
