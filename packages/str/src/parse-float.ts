import { checkText, digitValue, exactDecimal, isSpace, type Text, unitAt } from "@ft/internal";
import { hexValue } from "./hex-value.js";
import { decode } from "./utf8.js";

/** What `strtod` read. */
export interface ParsedFloat {
  /** The nearest double, with ties to even; 0 if there was no number. */
  value: number;
  /** The offset after the number; 0 if there was none. */
  end: number;
  /** Whether a finite number was too large, and became an infinity. */
  overflow: boolean;
}

const POINT = 0x2e;
const PLUS = 0x2b;
const MINUS = 0x2d;
/** No text is long enough to bring a number back into range from a larger exponent than this. */
const LARGEST_EXPONENT = 1e12;

const lowerAt = (s: Text, at: number): number => unitAt(s, at) | 0x20;

function hasWord(s: Text, at: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (lowerAt(s, at + i) !== word.charCodeAt(i)) return false;
  return true;
}

function named(s: Text, at: number): ParsedFloat | null {
  if (hasWord(s, at, "inf"))
    return { value: Infinity, end: at + (hasWord(s, at, "infinity") ? 8 : 3), overflow: false };
  if (!hasWord(s, at, "nan")) return null;
  let close = at + 4;
  const isOpen = unitAt(s, at + 3) === 0x28;
  while (isOpen && (digitValue(unitAt(s, close)) < 36 || unitAt(s, close) === 0x5f)) close++;
  return {
    value: Number.NaN,
    end: isOpen && unitAt(s, close) === 0x29 ? close + 1 : at + 3,
    overflow: false,
  };
}

function startsNumber(s: Text, at: number, base: number): boolean {
  return digitValue(unitAt(s, unitAt(s, at) === POINT ? at + 1 : at)) < base;
}

function textBetween(s: Text, from: number, to: number): string {
  return typeof s === "string" ? s.slice(from, to) : decode(s.subarray(from, to));
}

/** The number whose digits start at `first`. It has at least one. */
function unsigned(s: Text, first: number, base: number): ParsedFloat {
  let at = first;
  let point = -1;
  let whole = 0;
  for (; ; at++) {
    const code = unitAt(s, at);
    const digit = digitValue(code);
    if (digit < base) whole = whole * 10 + digit;
    else if (code === POINT && point < 0) point = at;
    else break;
  }
  const digitsEnd = at;
  const decimals = point < 0 ? 0 : digitsEnd - point - 1;

  let exponent = 0;
  if (lowerAt(s, at) === (base === 10 ? 0x65 : 0x70)) {
    const sign = unitAt(s, at + 1);
    let next = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
    for (; digitValue(unitAt(s, next)) < 10; at = ++next) {
      exponent = Math.min(exponent * 10 + digitValue(unitAt(s, next)), LARGEST_EXPONENT);
    }
    if (sign === MINUS) exponent = -exponent;
  }

  // Every engine that we run on rounds a decimal correctly, however many digits it has.
  const value =
    base === 16
      ? hexValue(textBetween(s, first, digitsEnd).replace(".", ""), exponent - 4 * decimals)
      : (exactDecimal(whole, exponent - decimals) ?? Number(textBetween(s, first, at)));
  return { value, end: at, overflow: value === Infinity };
}

function parse(fn: string, s: Text): ParsedFloat {
  checkText(fn, "s", s);
  let at = 0;
  while (isSpace(unitAt(s, at))) at++;
  const sign = unitAt(s, at);
  if (sign === PLUS || sign === MINUS) at++;
  const isHex =
    unitAt(s, at) === 0x30 && lowerAt(s, at + 1) === 0x78 && startsNumber(s, at + 2, 16);
  const parsed = startsNumber(s, at, 10)
    ? unsigned(s, isHex ? at + 2 : at, isHex ? 16 : 10)
    : named(s, at);
  if (!parsed) return { value: 0, end: 0, overflow: false };
  if (sign === MINUS) parsed.value = -parsed.value;
  return parsed;
}

/**
 * The floating-point number at the start of `s`, after white space: decimal, hexadecimal, `inf`,
 * `infinity` or `nan`, in either case. One that is too small becomes a subnormal or 0.
 *
 * @example
 * ```ts
 * import { strtod } from "@ft/str";
 *
 * strtod(" 1.5e3kg"); // => { value: 1500, end: 6, overflow: false }
 * strtod("0x1.8p1").value; // => 3
 * strtod("1e999"); // => { value: Infinity, end: 5, overflow: true }
 * strtod("e5"); // => { value: 0, end: 0, overflow: false }
 * ```
 */
export function strtod(s: Text): ParsedFloat {
  return parse("strtod", s);
}

/** The value that `strtod` reads: 0 if `s` starts with no number. */
export function atof(s: Text): number {
  return parse("atof", s).value;
}
