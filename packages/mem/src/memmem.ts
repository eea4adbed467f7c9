import { checkBytes, checkInteger, toBytes } from "@ft/internal";
import { findByte } from "./find-byte.js";
import { LONGEST_NEEDLE, searcherFor, simdSearch } from "./simd-search.js";
import { USE_SIZE } from "./simd-sizes.js";
import { twoWay } from "./two-way.js";

/** How many offsets are tried directly, so that a near match pays for no set-up. */
export const NEAR = 48;

/** The first match (step 1) or the last (step -1) that starts at `from` or later. */
function search(haystack: Uint8Array, needle: Uint8Array, from: number, step: 1 | -1): number {
  const size = needle.length;
  const limit = haystack.length - size + 1;
  const near = Math.min(limit - from, NEAR);
  for (let tried = 0, at = step > 0 ? from : limit - 1; tried < near; tried++, at += step) {
    let matched = 0;
    while (matched < size && haystack[at + matched] === needle[matched]) matched++;
    if (matched === size) return at;
  }
  const low = step > 0 ? from + NEAR : from;
  const high = step > 0 ? limit : limit - NEAR;
  if (low >= high) return -1;
  const simd = size <= LONGEST_NEEDLE && high - low >= USE_SIZE && searcherFor(high - low);
  return simd
    ? simdSearch(simd, haystack, needle, low, high, step)
    : twoWay(haystack, needle, low, high, step);
}

/**
 * The offset of the first `needle` in `haystack` from `from` on, or -1, in linear time. A string
 * needle stands for its UTF-8, and an empty one is found at `from`.
 *
 * @example
 * ```ts
 * import { memmem } from "@ft/mem";
 *
 * const haystack = new TextEncoder().encode("abcabc");
 * memmem(haystack, "bc"); // => 1
 * memmem(haystack, "bc", 2); // => 4
 * memmem(haystack, ""); // => 0
 * ```
 */
export function memmem(haystack: Uint8Array, needle: Uint8Array | string, from = 0): number {
  checkBytes("memmem", "haystack", haystack);
  const sought = toBytes("memmem", "needle", needle);
  checkInteger("memmem", "from", from, 0, haystack.length, "the length of haystack");
  return sought.length === 1
    ? findByte(haystack, sought[0], from, haystack.length)
    : search(haystack, sought, from, 1);
}

/**
 * The offset of the last `needle` in `haystack`, or -1, in linear time. A string needle stands for
 * its UTF-8, and an empty one is found at the end.
 */
export function memrmem(haystack: Uint8Array, needle: Uint8Array | string): number {
  checkBytes("memrmem", "haystack", haystack);
  return search(haystack, toBytes("memrmem", "needle", needle), 0, -1);
}
