// Takes what glibc's scanf takes for a float, which may be more than strtod then uses: of "1e+x" it
// takes "1e+", and reads 1. Every value is strtod's, but for the fast path of a plain decimal.
import { digitValue, exactDecimal } from "@ft/internal";
import { strtod } from "@ft/str";
import type { Cursor } from "./cursor.js";
import { MINUS, takeSign, ZERO } from "./integer.js";

const POINT = 0x2e;

/** Takes the letters of `word`, in either case, if there is room for them all. */
function takeWord(cursor: Cursor, word: string, width: number): boolean {
  for (let i = 0; i < word.length; i++) {
    if (i >= width || (cursor.peek() | 0x20) !== word.charCodeAt(i)) return false;
    cursor.advance();
  }
  return true;
}

function takeName(cursor: Cursor, width: number): boolean {
  if ((cursor.peek() | 0x20) === 0x6e) return takeWord(cursor, "nan", width);
  if (!takeWord(cursor, "inf", width)) return false;
  return width === 3 || (cursor.peek() | 0x20) !== 0x69 || takeWord(cursor, "inity", width - 3);
}

function takeExponent(cursor: Cursor, most: number): void {
  let width = most - 1;
  cursor.advance();
  if (width > 0 && takeSign(cursor)) width--;
  for (; width > 0 && digitValue(cursor.peek()) < 10; width--) cursor.advance();
}

function valueOfToken(cursor: Cursor): number | null {
  const { value, end } = strtod(cursor.token());
  return end > 0 ? Math.abs(value) : null;
}

/** The number without its sign. A plain decimal is worked out on the way, and not read twice. */
function scanDigits(cursor: Cursor, most: number): number | null {
  let width = most;
  let hasDigit = cursor.peek() === ZERO;
  let base = 10;
  if (hasDigit) {
    cursor.advance();
    // An x counts only if the width has room for more.
    if (--width > 1 && (cursor.peek() | 0x20) === 0x78) {
      cursor.advance();
      width--;
      base = 16;
      hasDigit = false;
    }
  }
  let whole = 0;
  let decimals = -1;
  let code = 0;
  for (; width > 0; width--) {
    code = cursor.peek();
    const digit = digitValue(code);
    if (digit < base) {
      hasDigit = true;
      whole = whole * 10 + digit;
      if (decimals >= 0) decimals++;
    } else if (code === POINT && decimals < 0) {
      decimals = 0;
    } else {
      break;
    }
    cursor.advance();
  }
  // "0x." is a 0 to glibc, though neither "0x" nor "." is.
  if (!hasDigit) return base === 16 && decimals === 0 ? 0 : null;
  const hasExponent = width > 0 && (code | 0x20) === (base === 10 ? 0x65 : 0x70);
  if (hasExponent) takeExponent(cursor, width);
  const exact =
    base === 10 && !hasExponent ? exactDecimal(whole, 0 - Math.max(decimals, 0)) : undefined;
  return exact ?? valueOfToken(cursor);
}

/** `f e g a`, and their capitals. It returns `null` if there is no number. */
export function scanFloat(cursor: Cursor, most: number): number | null {
  const sign = takeSign(cursor);
  const width = sign ? most - 1 : most;
  if (width === 0) return null;
  const letter = cursor.peek() | 0x20;
  const isName = letter === 0x6e || letter === 0x69;
  if (isName && !takeName(cursor, width)) return null;
  const size = isName ? valueOfToken(cursor) : scanDigits(cursor, width);
  return size !== null && sign === MINUS ? -size : size;
}
