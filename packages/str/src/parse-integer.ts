import { isspace, tolower } from "@ft/ctype";
import { badArgument, checkText, digitValue, type Text, unitAt } from "@ft/internal";

/** What `strtol` and `strtoul` read. */
export interface ParsedInteger {
  /** The number, clamped to 64 bits; 0 if there were no digits. */
  value: bigint;
  /** The offset after the last digit; 0 if there were none. */
  end: number;
  /** Whether `value` was clamped: C's `ERANGE`. */
  overflow: boolean;
}

interface Scanned {
  negative: boolean;
  /** A `number` while that is exact. Stops growing once it is past 64 bits. */
  magnitude: number | bigint;
  end: number;
}

const ULONG_MAX = 0xffff_ffff_ffff_ffffn;
const LONG_MAX = 0x7fff_ffff_ffff_ffffn;
/** Below this, one more digit of any base keeps a `number` exact. */
const ROOM_FOR_A_DIGIT = 0x8000_0000_0000;

function scan(fn: string, s: Text, base: number): Scanned {
  checkText(fn, "s", s);
  if (!Number.isInteger(base) || base < 0 || base === 1 || base > 36) {
    throw badArgument(fn, "base", "0 or an integer from 2 to 36", base, typeof base === "number");
  }
  let at = 0;
  while (isspace(unitAt(s, at))) at++;
  const negative = unitAt(s, at) === 0x2d;
  if (negative || unitAt(s, at) === 0x2b) at++;

  const leadingZero = unitAt(s, at) === 0x30;
  let radix = base || (leadingZero ? 8 : 10);
  const mayBeHex = leadingZero && (base === 0 || base === 16);
  if (mayBeHex && tolower(unitAt(s, at + 1)) === 0x78 && digitValue(unitAt(s, at + 2)) < 16) {
    radix = 16;
    at += 2;
  }

  const first = at;
  let magnitude: number | bigint = 0;
  for (let digit = digitValue(unitAt(s, at)); digit < radix; digit = digitValue(unitAt(s, ++at))) {
    if (typeof magnitude === "number" && magnitude < ROOM_FOR_A_DIGIT) {
      magnitude = magnitude * radix + digit;
    } else if (magnitude <= ULONG_MAX) {
      magnitude = BigInt(magnitude) * BigInt(radix) + BigInt(digit);
    }
  }
  return { negative, magnitude, end: at === first ? 0 : at };
}

/**
 * The decimal integer at the start of `s`, after white space and one sign; 0 if there is none.
 * It does not wrap at 32 bits, and past 2^53 it throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { atoi } from "@ft/str";
 *
 * atoi("  -42px"); // => -42
 * atoi("0x1f"); // => 0
 * atoi("4294967296"); // => 4294967296
 * ```
 */
export function atoi(s: Text): number {
  const { negative, magnitude } = scan("atoi", s, 10);
  if (magnitude > 2 ** 53) {
    throw badArgument("atoi", "s", "a number within 2^53 of zero (strtol reads 64 bits)", s, true);
  }
  // Subtracting, unlike negating, never gives -0.
  return negative ? 0 - Number(magnitude) : Number(magnitude);
}

/**
 * The signed 64-bit integer at the start of `s`. A `base` of 0 reads `0x` as 16 and `0` as 8.
 *
 * @example
 * ```ts
 * import { strtol } from "@ft/str";
 *
 * strtol(" 0x1fz", 0); // => { value: 31n, end: 5, overflow: false }
 * strtol("z"); // => { value: 0n, end: 0, overflow: false }
 * ```
 */
export function strtol(s: Text, base = 10): ParsedInteger {
  const { negative, magnitude, end } = scan("strtol", s, base);
  const largest = negative ? LONG_MAX + 1n : LONG_MAX;
  const overflow = magnitude > largest;
  const clamped = overflow ? largest : BigInt(magnitude);
  return { value: negative ? -clamped : clamped, end, overflow };
}

/** Like `strtol`, for an unsigned 64-bit integer. As in C, a minus sign negates modulo 2^64. */
export function strtoul(s: Text, base = 10): ParsedInteger {
  const { negative, magnitude, end } = scan("strtoul", s, base);
  if (magnitude > ULONG_MAX) return { value: ULONG_MAX, end, overflow: true };
  return {
    value: BigInt.asUintN(64, BigInt(negative ? -magnitude : magnitude)),
    end,
    overflow: false,
  };
}
