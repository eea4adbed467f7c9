import { checkInteger, toOneByte } from "@ft/internal";
import { countOf } from "./block.js";
import { findByte, findLastByte } from "./find-byte.js";

/**
 * The offset of the first byte `c` among the first `n` of `s`, from offset `from` on, or -1.
 *
 * @example
 * ```ts
 * import { memchr } from "@ft/mem";
 *
 * memchr(Uint8Array.of(2, 0, 2), 258); // => 0
 * memchr(Uint8Array.of(2, 0, 2), 2, 3, 1); // => 2
 * memchr(new Uint8Array(0), 0); // => -1
 * ```
 */
export function memchr(s: Uint8Array, c: number | string, n?: number, from?: number): number {
  const count = countOf("memchr", s, n);
  if (from !== undefined) checkInteger("memchr", "from", from, 0, count, "the bytes searched");
  return findByte(s, toOneByte("memchr", "c", c), from ?? 0, count);
}

/** The offset of the last byte `c` among the first `n` of `s`, or -1. */
export function memrchr(s: Uint8Array, c: number | string, n?: number): number {
  const count = countOf("memrchr", s, n);
  return findLastByte(s, toOneByte("memrchr", "c", c), count);
}
