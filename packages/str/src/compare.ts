import { tolower } from "@ft/ctype";
import { checkLimit, checkText, codeAt, type Text } from "@ft/internal";
import { bytesOf, wholePrefix } from "./c-string.js";

/** Stands for the end of text, which sorts before everything, even a string's NUL. */
const END = -1;

/** The unit at `at`. `nulEnds` is false for a string and for a string's UTF-8. */
function unitAt(s: Text, at: number, nulEnds: boolean): number {
  if (at >= s.length) return END;
  if (typeof s === "string") return s.charCodeAt(at);
  return nulEnds && s[at] === 0 ? END : s[at];
}

/** How to order two strings whose first unequal unit is at `at`, if a pair is involved; else 0. */
function codePointOrder(a: string, b: string, at: number): number {
  for (let i = Math.max(at - 1, 0); i <= at && i < a.length && i < b.length; i++) {
    const x = codeAt(a, i);
    const y = codeAt(b, i);
    if (x > 0xffff || y > 0xffff) return x - y;
  }
  return 0;
}

function compare(fn: string, a: Text, b: Text, n: number, ignoreCase: boolean): number {
  checkText(fn, "a", a);
  checkText(fn, "b", b);
  checkLimit(fn, "n", n);
  const nulEndsA = typeof a !== "string";
  const nulEndsB = typeof b !== "string";
  let left = a;
  let right = b;
  let limit = n;
  if (nulEndsA && !nulEndsB) {
    right = bytesOf(fn, "b", b, Math.min(n, a.length + 1));
  } else if (!nulEndsA && nulEndsB) {
    // The first argument decides the kind, so n counts its UTF-16 units.
    const units = Math.min(n, b.length + 1);
    left = bytesOf(fn, "a", wholePrefix(a, units));
    limit = units <= a.length ? left.length : Infinity;
  }

  for (let at = 0; at < limit; at++) {
    let x = unitAt(left, at, nulEndsA);
    let y = unitAt(right, at, nulEndsB);
    if (ignoreCase && x !== y) {
      x = tolower(x);
      y = tolower(y);
    }
    if (x !== y) {
      const byPair = typeof left === "string" ? codePointOrder(left, right as string, at) : 0;
      return byPair || Math.max(x, 0) - Math.max(y, 0) || x - y;
    }
    if (x === END) break;
  }
  return 0;
}

/**
 * Negative, zero or positive as `a` sorts before, with or after `b`. Bytes give the difference of
 * the first unequal pair. Strings compare by code point, the order of their UTF-8.
 *
 * @example
 * ```ts
 * import { strcmp } from "@ft/str";
 *
 * strcmp("abc", "abd"); // => -1
 * strcmp("", ""); // => 0
 * strcmp("😀", "\uffff") > 0; // => true
 * ```
 */
export function strcmp(a: Text, b: Text): number {
  return compare("strcmp", a, b, Infinity, false);
}

/** Like `strcmp`, on at most the first `n` units. */
export function strncmp(a: Text, b: Text, n: number): number {
  return compare("strncmp", a, b, n, false);
}

/** Like `strcmp`, with ASCII capitals read as small letters. */
export function strcasecmp(a: Text, b: Text): number {
  return compare("strcasecmp", a, b, Infinity, true);
}

/** Like `strcasecmp`, on at most the first `n` units. */
export function strncasecmp(a: Text, b: Text, n: number): number {
  return compare("strncasecmp", a, b, n, true);
}

/** Whether `a` and `b` are the same text. */
export function strequ(a: Text, b: Text): boolean {
  return compare("strequ", a, b, Infinity, false) === 0;
}

/** Whether `a` and `b` are the same in their first `n` units. */
export function strnequ(a: Text, b: Text, n: number): boolean {
  return compare("strnequ", a, b, n, false) === 0;
}
