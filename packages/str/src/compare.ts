import { tolower } from "@ft/ctype";
import { checkLimit, checkText, codeAt, type Text, unitCount } from "@ft/internal";
import { bytesOf, wholePrefix } from "./c-string.js";

/** Stands for the end of text, which sorts before everything, even a string's NUL. */
const END = -1;

/** One side of a comparison. `nulEnds` is false for a string and for a string's UTF-8. */
interface Side {
  text: Text;
  nulEnds: boolean;
}

/** The byte, or the whole character's code point, at `at`. */
function codeOrEnd({ text, nulEnds }: Side, at: number): number {
  const code = at < text.length ? codeAt(text, at) : END;
  return nulEnds && code === 0 ? END : code;
}

/** C's difference of two unequal codes, in which the end counts as 0. */
function difference(x: number, y: number): number {
  if (x === END) return y === 0 ? -1 : -y;
  if (y === END) return x === 0 ? 1 : x;
  return x - y;
}

/** Compares two strings, or two runs of bytes, as far as `limit` reaches into them. */
function compareSides(a: Side, b: Side, limit: number, ignoreCase: boolean): number {
  for (let at = 0; at < limit; ) {
    let x = codeOrEnd(a, at);
    let y = codeOrEnd(b, at);
    if (ignoreCase && x !== y) {
      x = tolower(x);
      y = tolower(y);
    }
    if (x !== y) return difference(x, y);
    if (x === END) break;
    at += unitCount(x);
  }
  return 0;
}

function compare(fn: string, a: Text, b: Text, n: number, ignoreCase: boolean): number {
  checkText(fn, "a", a);
  checkText(fn, "b", b);
  checkLimit(fn, "n", n);
  const left: Side = { text: a, nulEnds: typeof a !== "string" };
  const right: Side = { text: b, nulEnds: typeof b !== "string" };
  let limit = n;
  if (typeof a !== "string" && typeof b === "string") {
    right.text = bytesOf(fn, "b", b, Math.min(n, a.length + 1));
  } else if (typeof a === "string" && typeof b !== "string") {
    // The first argument decides the kind, so n counts its UTF-16 units.
    const units = Math.min(n, b.length + 1);
    left.text = bytesOf(fn, "a", wholePrefix(a, units));
    limit = units <= a.length ? left.text.length : Infinity;
  }
  return compareSides(left, right, limit, ignoreCase);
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

/** Like `strcmp`, on at most the first `n` units. A pair that `n` cuts in two is compared whole. */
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
