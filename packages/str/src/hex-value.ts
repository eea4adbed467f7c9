/** These hold at least 57 bits: a double's 53, and enough to round by. */
const KEPT_DIGITS = 15;
const LOWEST_BIT = -1074;

/** The double nearest to the hexadecimal integer `digits` times `2 ** exponent`, with ties to even. */
export function hexValue(digits: string, exponent: number): number {
  const first = digits.search(/[^0]/);
  if (first < 0) return 0;
  const kept = digits.slice(first, first + KEPT_DIGITS);
  // One more digit says whether any of the rest is not 0. That is all that rounding asks of them.
  const mantissa = BigInt(`0x${kept}${/[^0]/.test(digits.slice(first + KEPT_DIGITS)) ? 1 : 0}`);
  const scale = exponent + 4 * (digits.length - first - kept.length - 1);
  const top = scale + mantissa.toString(2).length;
  if (top > 1024) return Infinity;
  if (top < LOWEST_BIT) return 0;

  const lowest = Math.max(top - 53, LOWEST_BIT);
  const dropped = BigInt(lowest - scale);
  let rounded = mantissa >> dropped;
  if (dropped > 0n) {
    const twiceRest = (mantissa - (rounded << dropped)) * 2n;
    if (twiceRest + (rounded & 1n) > 1n << dropped) rounded++;
  }
  // Built from its bits, since `2 ** n` is not exact everywhere. A carry runs into the exponent.
  const bits = (BigInt(lowest - LOWEST_BIT) << 52n) + rounded;
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}
