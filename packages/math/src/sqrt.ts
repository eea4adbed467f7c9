import { checkExact, type Integer, type Like, like } from "./integer.js";

function floorRoot(n: Integer): Integer {
  if (n <= Number.MAX_SAFE_INTEGER) {
    // Just below a large square, the double's root rounds up to the integer.
    const root = Math.floor(Math.sqrt(Math.abs(Number(n))));
    return root * root > n ? root - 1 : root;
  }
  // The root of the upper half gives half the bits; Newton's method descends from just above.
  const wide = BigInt(n);
  const quarter = BigInt(wide.toString(16).length);
  let root = (BigInt(floorRoot(wide >> (2n * quarter))) + 1n) << quarter;
  while (root * root > wide) root = (root + wide / root) >> 1n;
  return root;
}

/**
 * The square root of `n` rounded down, or -1 if `n` is negative, in the type of `n`.
 *
 * @example
 * ```ts
 * import { sqrt } from "@ft/math";
 *
 * sqrt(24); // => 4
 * sqrt(-1n); // => -1n
 * ```
 */
export function sqrt<N extends Integer>(n: N): Like<N> {
  checkExact("sqrt", "n", n);
  return like("sqrt", n, n < 0 ? -1 : floorRoot(n));
}
