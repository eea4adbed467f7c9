import {
  checkLimit,
  checkText,
  findText,
  type Text,
  toByte,
  toBytes,
  toCharacter,
} from "@ft/internal";
import { memchr, memmem, memrchr, memrmem } from "@ft/mem";
import { bytesOf, lengthOf, stringOf } from "./c-string.js";

/** Bytes are searched in windows that double from this size, so an early match ends the work. */
export const FIRST_WINDOW = 256;

/** The first offset of a byte or sequence that lies before both the NUL and `limit`, or -1. */
function findBeforeNul(s: Uint8Array, sought: number | Uint8Array, limit: number): number {
  const bound = Math.min(s.length, limit);
  const size = typeof sought === "number" ? 1 : sought.length;
  for (let checked = 0; ; ) {
    const stop = Math.min(2 * checked + size + FIRST_WINDOW, bound);
    const nul = memchr(s, 0, stop, checked);
    const end = nul < 0 ? stop : nul;
    const at =
      typeof sought === "number"
        ? memchr(s, sought, end, checked)
        : memmem(s.subarray(0, end), sought, Math.max(checked - size, 0));
    if (at >= 0 || nul >= 0 || stop === bound) return at;
    checked = stop;
  }
}

/** What `c` means against bytes: one byte, or the several of a character beyond ASCII. */
function soughtBytes(fn: string, c: number | string): number | Uint8Array {
  if (typeof c === "number") return toByte(fn, "c", c);
  const char = toCharacter(fn, "c", c);
  return char < "\x80" ? char.charCodeAt(0) : toBytes(fn, "c", char);
}

function firstChar(fn: string, s: Text, c: number | string): number {
  checkText(fn, "s", s);
  if (typeof s === "string") return s.indexOf(toCharacter(fn, "c", c));
  const sought = soughtBytes(fn, c);
  return sought === 0 ? lengthOf(s) : findBeforeNul(s, sought, Infinity);
}

/** The length of `s` before its first `c`, for `strclen` and `strcdup`. */
export function lengthBefore(fn: string, s: Text, c: number | string): number {
  const at = firstChar(fn, s, c);
  return at < 0 ? lengthOf(s) : at;
}

function firstMatch(fn: string, s: Text, needle: Text, limit: number): number {
  checkText(fn, "s", s);
  return typeof s === "string"
    ? findText(s.slice(0, limit), stringOf(fn, "needle", needle), 0)
    : findBeforeNul(s, bytesOf(fn, "needle", needle), limit);
}

/**
 * The offset of the first `c` in `s`, or -1. Against bytes a number wraps at 256 and 0 finds the
 * end; against a string a number is a code point.
 *
 * @example
 * ```ts
 * import { encode, strchr } from "@ft/str";
 *
 * strchr("a,b", ","); // => 1
 * strchr(encode("abc"), 1024); // => 3
 * ```
 */
export function strchr(s: Text, c: number | string): number {
  return firstChar("strchr", s, c);
}

/** The offset of the last `c` in `s`, or -1. `c` is read as by `strchr`. */
export function strrchr(s: Text, c: number | string): number {
  checkText("strrchr", "s", s);
  if (typeof s === "string") return s.lastIndexOf(toCharacter("strrchr", "c", c));
  const sought = soughtBytes("strrchr", c);
  const length = lengthOf(s);
  if (typeof sought !== "number") return memrmem(s.subarray(0, length), sought);
  return sought === 0 ? length : memrchr(s, sought, length);
}

/** The length of `s` before its first `c`, or all of it if there is none. */
export function strclen(s: Text, c: number | string): number {
  return lengthBefore("strclen", s, c);
}

/** The offset of the first `needle` in `s`, or -1, in linear time. An empty needle is at 0. */
export function strstr(s: Text, needle: Text): number {
  return firstMatch("strstr", s, needle, Infinity);
}

/**
 * Like `strstr`, but the whole match must lie within the first `len` units of `s`.
 *
 * @example
 * ```ts
 * import { strnstr } from "@ft/str";
 *
 * strnstr("abcd", "cd", 4); // => 2
 * strnstr("abcd", "cd", 3); // => -1
 * strnstr("abcd", "", 0); // => 0
 * ```
 */
export function strnstr(s: Text, needle: Text, len: number): number {
  checkLimit("strnstr", "len", len);
  return firstMatch("strnstr", s, needle, len);
}
