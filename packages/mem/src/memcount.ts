import { toOneByte } from "@ft/internal";
import { countOf } from "./block.js";
import { scannerFor, simdCount } from "./simd-scan.js";
import { USE_SIZE } from "./simd-sizes.js";

/**
 * How many of the first `n` bytes of `s` are `c`.
 *
 * @example
 * ```ts
 * import { memcount } from "@ft/mem";
 *
 * memcount(Uint8Array.of(10, 97, 10), 10); // => 2
 * ```
 */
export function memcount(s: Uint8Array, c: number | string, n?: number): number {
  const count = countOf("memcount", s, n);
  const byte = toOneByte("memcount", "c", c);
  const simd = count >= USE_SIZE && scannerFor(count);
  if (simd) return simdCount(simd, s, byte, count);
  let total = 0;
  for (let at = 0; at < count; at++) if (s[at] === byte) total++;
  return total;
}
