import { checkBytes, checkInteger, node } from "@ft/internal";
import { nativeSharedPrefix } from "./native.js";
import { scannerFor, simdSharedPrefix } from "./simd-scan.js";
import { USE_SIZE } from "./simd-sizes.js";

/** Up to this many bytes, a loop is faster than a call into the runtime. */
export const LOOP_ONLY = 48;

/** How far `a` and `b` are known to be equal, by the fast paths that can run here. */
function sharedPrefix(a: Uint8Array, b: Uint8Array, count: number): number {
  const from = node ? nativeSharedPrefix(node, a, b, count) : 0;
  const simd = count - from >= USE_SIZE && scannerFor(count - from);
  return simd ? simdSharedPrefix(simd, a, b, from, count) : from;
}

/**
 * The difference of the first unequal bytes among the first `n`, or 0. NUL is data. Without `n`
 * the whole blocks are compared, and a prefix sorts first, as -1 or 1.
 *
 * @example
 * ```ts
 * import { memcmp } from "@ft/mem";
 *
 * memcmp(Uint8Array.of(0, 0x80), Uint8Array.of(0, 0)); // => 128
 * memcmp(Uint8Array.of(1), Uint8Array.of(1, 0)); // => -1
 * ```
 */
export function memcmp(a: Uint8Array, b: Uint8Array, n?: number): number {
  checkBytes("memcmp", "a", a);
  checkBytes("memcmp", "b", b);
  const shorter = Math.min(a.length, b.length);
  if (n !== undefined) checkInteger("memcmp", "n", n, 0, shorter, "the length of the shorter");
  const count = n ?? shorter;
  let at = count > LOOP_ONLY && a[0] === b[0] ? sharedPrefix(a, b, count) : 0;
  for (; at < count; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return n === undefined ? Math.sign(a.length - b.length) : 0;
}
