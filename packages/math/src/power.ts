import { checkExact, type Integer, type Like, like } from "./integer.js";

/** V8 refuses a bigint of more bits than this, but only after computing most of it. */
const MOST_BITS = 0x4000_0000;

/** The logarithm of a positive bigint, from its leading digits if a double cannot hold it. */
function log2(n: bigint): number {
  if (Number(n) < Infinity) return Math.log2(Number(n));
  const hex = n.toString(16);
  return Math.log2(Number.parseInt(hex.slice(0, 13), 16)) + 4 * (hex.length - 13);
}

/**
 * `n` to the power `exponent`, in the type of `n`. A negative exponent gives 0, and `power(0, 0)`
 * is 1. A `number` result that would not be exact is a `RangeError`.
 *
 * @example
 * ```ts
 * import { power } from "@ft/math";
 *
 * power(-3, 3); // => -27
 * power(2, 53); // throws RangeError
 * power(2n, 53); // => 9007199254740992n
 * ```
 */
export function power<N extends Integer>(n: N, exponent: Integer): Like<N> {
  checkExact("power", "n", n);
  checkExact("power", "exponent", exponent);
  if (exponent <= 0) return like("power", n, exponent < 0 ? 0 : 1);
  const base = BigInt(n);
  if (base >= -1n && base <= 1n)
    return like("power", n, BigInt(exponent) % 2n === 0n ? base * base : base);

  const leastBits = Math.floor(log2(base < 0n ? -base : base) * Number(exponent));
  if (typeof n === "number" && leastBits > 53) return like("power", n, Infinity);
  if (leastBits >= MOST_BITS)
    throw new RangeError(
      `power: the result must fit in a bigint, got one of over ${leastBits} bits`,
    );
  return like("power", n, base ** BigInt(exponent));
}
