// Exact decimal digits of a finite, non-negative double, by integer arithmetic.
import { binaryOf, divideToEven } from "./binary.js";

/** The digits `d.ddd`, without the point, and the power of ten (or two) that they go with. */
export interface Scientific {
  digits: string;
  exponent: number;
}

/** No double has a digit other than 0 further after the point than this. */
const LAST_DECIMAL = 1074;

/** The digits of `x * 10 ** decimals`, rounded to an integer. `decimals` may be negative. */
export function fixedDigits(x: number, decimals: number): string {
  if (x === 0) return "0";
  const { mantissa, exponent } = binaryOf(x);
  const scale = Math.min(decimals, LAST_DECIMAL);
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const rounded = divideToEven(mantissa * factor(exponent, scale), factor(-exponent, -scale));
  return rounded + "0".repeat(decimals - scale);
}

/** `x` rounded to `precision + 1` significant digits. */
export function scientificDigits(x: number, precision: number): Scientific {
  if (x === 0) return { digits: "0".repeat(precision + 1), exponent: 0 };
  // The logarithm may be off near a power of ten, so start below it. The right exponent is the
  // lowest that does not give too many digits.
  for (let exponent = Math.floor(Math.log10(x) - 1e-9); ; exponent++) {
    const digits = fixedDigits(x, precision - exponent);
    if (digits.length === precision + 1) return { digits, exponent };
  }
}
