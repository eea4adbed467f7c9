// The fast paths: plain tokens that lie whole in the bytes at hand. For anything else they move
// nothing, and leave the answer to the cursor.
import { CACHE_OVERREAD, LONGEST_CACHED, node, StringCache } from "@ft/internal";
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

/** Whether the next byte is at hand and starts a token, once the white space at hand is skipped. */
export function quickHasToken(cursor: InputCursor): boolean {
  const { bytes, end } = cursor;
  let { at } = cursor;
  while (at < end && isPlainSpace(bytes[at])) at++;
  if (at >= end || bytes[at] < 0x20) return false;
  cursor.at = at;
  return true;
}

/** With their strings, they take about 25 MB at most. */
const MOST_CACHED_WORDS = 0x40000;

/** Reads short words, and returns the same string for one that comes again. */
export class QuickWords {
  readonly #cache: StringCache<string> = new StringCache(MOST_CACHED_WORDS);
  #bytes: Uint8Array | null = null;
  #view: DataView = new DataView(new ArrayBuffer(0));

  next(cursor: InputCursor): string | undefined {
    const { bytes, end } = cursor;
    let { at } = cursor;
    while (at < end && isPlainSpace(bytes[at])) at++;
    const start = at;
    while (at < end && bytes[at] > 0x20) at++;
    if (
      at >= end ||
      at === start ||
      at - start > Math.min(LONGEST_CACHED, cursor.limit) ||
      at + CACHE_OVERREAD > bytes.length ||
      !isPlainSpace(bytes[at])
    )
      return undefined;
    if (bytes !== this.#bytes) {
      this.#bytes = bytes;
      this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const word = this.#cache.get(this.#view, start, at) ?? this.#remember(bytes, start, at);
    if (word !== undefined) cursor.at = at;
    return word;
  }

  #remember(bytes: Uint8Array, start: number, end: number): string | undefined {
    const word = node?.Buffer.prototype.utf8Slice.call(bytes, start, end);
    // Bad bytes have become U+FFFD, and only the cursor can tell that from a real one.
    if (word === undefined || word.includes("\ufffd")) return undefined;
    this.#cache.add(this.#view, start, end, word);
    return word;
  }
}
