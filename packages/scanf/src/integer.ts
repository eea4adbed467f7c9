import { digitValue } from "@ft/internal";
import type { Cursor } from "./cursor.js";
import type { Directive } from "./directive.js";

const PLUS = 0x2b;
export const MINUS = 0x2d;
export const ZERO = 0x30;

const PREFIXES: Record<number, string> = { 8: "0o0", 10: "0", 16: "0x0" };

export const WITHIN_REACH = "an integer within 2^53 of zero";

/** Takes a sign if one is next, and gives it, or else 0. */
export function takeSign(cursor: Cursor): number {
  const sign = cursor.peek();
  if (sign !== PLUS && sign !== MINUS) return 0;
  cursor.advance();
  return sign;
}

/** The digits of the token, which may have a sign and `0x` before them. */
function exactMagnitude(cursor: Cursor, base: number): bigint {
  const digits = cursor.text().replace(/^[+-]?(0x)?/i, "");
  try {
    return BigInt(PREFIXES[base] + digits);
  } catch {
    throw cursor.reject("an integer that fits in a bigint", "ERR_OUT_OF_RANGE");
  }
}

/**
 * `d i u o x X`, as glibc reads them. It returns `null` if there is no digit, and `undefined` if a
 * `number` is wanted and cannot hold it. `quick.ts` has the fast path.
 */
export function scanInteger(
  cursor: Cursor,
  directive: Directive,
): number | bigint | null | undefined {
  let { width, base } = directive;
  const sign = takeSign(cursor);
  if (sign) width--;
  let hasDigit = base !== 10 && width > 0 && cursor.peek() === ZERO;
  if (hasDigit) {
    cursor.advance();
    if (--width > 0 && base !== 8 && (cursor.peek() | 0x20) === 0x78) {
      // With no digit after it, this is still a 0.
      cursor.advance();
      width--;
      base = 16;
    }
  }
  base ||= hasDigit ? 8 : 10;

  let magnitude = 0;
  for (; width > 0; width--) {
    const digit = digitValue(cursor.peek());
    if (digit >= base) break;
    magnitude = magnitude * base + digit;
    hasDigit = true;
    cursor.advance();
  }
  if (!hasDigit) return null;
  if (!directive.stores) return 0;

  const { bits, isUnsigned } = directive;
  if (bits === 64) {
    const exact = magnitude < 2 ** 53 ? BigInt(magnitude) : exactMagnitude(cursor, base);
    if (sign !== MINUS) return exact;
    return isUnsigned && exact < 2n ** 64n ? BigInt.asUintN(64, -exact) : -exact;
  }
  if (magnitude >= 2 ** 53 && (magnitude > 2 ** 53 || exactMagnitude(cursor, base) > 2n ** 53n)) {
    return undefined;
  }
  if (sign !== MINUS || magnitude === 0) return magnitude;
  return isUnsigned && magnitude < 2 ** bits ? 2 ** bits - magnitude : -magnitude;
}
