import { binaryOf, divideToEven } from "./binary.js";
import type { Scientific } from "./decimal.js";
import { withZeros } from "./pad.js";
import { NONE } from "./spec.js";

/**
 * The hexadecimal digits of a finite, non-negative double, laid out as glibc does. A double has
 * one bit before the point. An x87 long double is always normalised, and has four.
 */
export function hexFloat(x: number, precision: number, isLongDouble: boolean): Scientific {
  const binary = binaryOf(x);
  const decimals = isLongDouble ? 15 : 13;
  const shift = isLongDouble ? 64 - binary.mantissa.toString(2).length : 0;
  const mantissa = binary.mantissa << BigInt(shift);
  const exponent = x === 0 ? 0 : binary.exponent - shift + 4 * decimals;

  if (precision === NONE) {
    const all = withZeros(mantissa.toString(16), decimals + 1);
    return { digits: all.replace(/0+$/, "") || "0", exponent };
  }
  const kept = Math.min(precision, decimals);
  const rounded = divideToEven(mantissa, 1n << BigInt(4 * (decimals - kept)));
  const digits = withZeros(rounded.toString(16), kept + 1).padEnd(precision + 1, "0");
  // Rounding f.ff up gives 10.00, which becomes 1.00.
  return digits.length > precision + 1
    ? { digits: digits.slice(0, -1), exponent: exponent + 4 }
    : { digits, exponent };
}
