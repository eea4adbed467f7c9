import { checkInteger } from "@ft/internal";
import { checkExact, type Integer } from "./integer.js";

/**
 * How many digits `n` has in a base from 2 to 36. A sign is not a digit, and 0 has one.
 *
 * @example
 * ```ts
 * import { digitCount } from "@ft/math";
 *
 * digitCount(-1000); // => 4
 * digitCount(255, 16); // => 2
 * ```
 */
export function digitCount(n: Integer, base = 10): number {
  checkExact("digitCount", "n", n);
  checkInteger("digitCount", "base", base, 2, 36);
  return n.toString(base).length - (n < 0 ? 1 : 0);
}
