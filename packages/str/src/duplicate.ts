import { checkLimit, checkText, type SameKind, type Text } from "@ft/internal";
import { memjoin } from "@ft/mem";
import { bytesOf, copyOf, lengthOf, stringOf } from "./c-string.js";
import { lengthBefore } from "./search.js";

/** V8 copies a shorter slice, and makes a longer one a pointer into its parent. */
export const SHORTEST_SLICE = 13;

/** The first `length` units of `s`, in memory of their own. */
function duplicate<T extends Text>(s: T, length: number): SameKind<T> {
  if (typeof s !== "string" || length < SHORTEST_SLICE) return copyOf(s, 0, length);
  // Joining two pieces writes a new string, where `+` would point to both.
  return [s.slice(0, 1), s.slice(1, length)].join("") as SameKind<T>;
}

/**
 * A copy of `s`. A string's copy does not keep alive the larger one that `s` was cut from, so this
 * is the way to keep a word of a huge file. New bytes have their exact length and no terminator.
 */
export function strdup<T extends Text>(s: T): SameKind<T> {
  checkText("strdup", "s", s);
  return duplicate(s, lengthOf(s));
}

/** A copy of at most the first `n` units of `s`. */
export function strndup<T extends Text>(s: T, n: number): SameKind<T> {
  checkText("strndup", "s", s);
  checkLimit("strndup", "n", n);
  return duplicate(s, lengthOf(s, n));
}

/** A copy of `s` up to its first `c`, or of all of it if there is none. */
export function strcdup<T extends Text>(s: T, c: number | string): SameKind<T> {
  return duplicate(s, lengthBefore("strcdup", s, c));
}

/**
 * A copy of at most `len` units of `s` from `start`. It is empty if `start` is past the end. In bytes
 * it must look for a NUL before `start`, so in a loop over a long array use `subarray`.
 *
 * @example
 * ```ts
 * import { substr } from "@ft/str";
 *
 * substr("abcdef", 1, 3); // => "bcd"
 * substr("abc", 400, 2); // => ""
 * ```
 */
export function substr<T extends Text>(s: T, start: number, len: number): SameKind<T> {
  checkText("substr", "s", s);
  checkLimit("substr", "start", start);
  checkLimit("substr", "len", len);
  return copyOf(s, start, lengthOf(s, start + len));
}

/**
 * New text that holds all the arguments end to end, in the kind of the first.
 *
 * @example
 * ```ts
 * import { encode, strjoin } from "@ft/str";
 *
 * strjoin("a", encode("b"), "c"); // => "abc"
 * ```
 */
export function strjoin<T extends Text>(first: T, ...rest: Text[]): SameKind<T> {
  const parts = [first, ...rest];
  const joined =
    typeof first === "string"
      ? parts.map((part) => stringOf("strjoin", "each argument", part)).join("")
      : memjoin(...parts.map((part) => bytesOf("strjoin", "each argument", part)));
  return joined as SameKind<T>;
}
