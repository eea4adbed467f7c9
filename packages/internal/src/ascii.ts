// What the parsers of numbers share. Each takes a byte or a UTF-16 unit.
import type { Text } from "./text.js";

/** The byte or UTF-16 unit at an offset, and NUL past the end. */
export function unitAt(s: Text, at: number): number {
  if (at >= s.length) return 0;
  return typeof s === "string" ? s.charCodeAt(at) : s[at];
}

/** C's `isspace`. */
export function isSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

/** What a digit or a letter is worth in base 36. Anything else is 36. */
export function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x7a ? letter - 0x61 + 10 : 36;
}

/** Each is exactly a double. */
export const POWERS_OF_TEN: number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];

/**
 * `digits * 10 ** scale`, where both operands are exact, so that the one operation rounds
 * correctly. Otherwise it is `undefined`.
 */
export function exactDecimal(digits: number, scale: number): number | undefined {
  if (digits >= 2 ** 53 || Math.abs(scale) >= POWERS_OF_TEN.length) return undefined;
  return scale < 0 ? digits / POWERS_OF_TEN[-scale] : digits * POWERS_OF_TEN[scale];
}
