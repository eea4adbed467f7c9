// Shortcuts that provably give what decimal.ts does. Where the proof fails they give `undefined`.
import { POWERS_OF_TEN } from "@ft/internal";
import { lowestBit } from "./binary.js";
import type { Scientific } from "./decimal.js";
import { digitsOf } from "./digits.js";

/** With more decimals than this, few products would stay below 2^52. */
const MOST_DECIMALS = 15;

/** The most digits that `toExponential` gives after the point. */
const BUILT_IN_PRECISION = 100;

/**
 * Below 2^52 every integer and every half is a double, and rounding the product is monotonic. So
 * the computed product is on the same side of each half as the true one, unless it lands on it.
 */
export function fastFixed(x: number, decimals: number): string | undefined {
  if (decimals > MOST_DECIMALS) return undefined;
  const scaled = x * POWERS_OF_TEN[decimals];
  const whole = Math.floor(scaled);
  if (scaled >= 2 ** 52 || scaled - whole === 0.5) return undefined;
  return digitsOf(scaled - whole > 0.5 ? whole + 1 : whole, 10);
}

/**
 * ECMAScript defines `toExponential` exactly, and it differs from C only on a tie. A tie at `d`
 * decimals is an odd number over 2 * 10^d; a double that equals it has 2^-(d + 1) as its lowest bit.
 * A tie that carries into the next exponent rounds up from an odd 9, as C's does.
 */
export function fastScientific(x: number, precision: number): Scientific | undefined {
  if (precision > BUILT_IN_PRECISION || x === 0) return undefined;
  const text = x.toExponential(precision);
  const e = precision === 0 ? 1 : precision + 2;
  const exponent = Number(text.slice(e + 1));
  if (lowestBit(x) === exponent - precision - 1) return undefined;
  return { digits: text[0] + text.slice(2, e), exponent };
}
