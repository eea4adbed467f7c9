import { checkLimit, checkText, type SameKind, type Text } from "@ft/internal";
import { memjoin } from "@ft/mem";
import { bytesOf, copyOf, lengthOf, stringOf } from "./c-string.js";
import { lengthBefore } from "./search.js";

/** A copy of `s`. New bytes have their exact length and no terminator. */
export function strdup<T extends Text>(s: T): SameKind<T> {
  checkText("strdup", "s", s);
  return copyOf(s, 0, lengthOf(s));
}

/** A copy of at most the first `n` units of `s`. */
export function strndup<T extends Text>(s: T, n: number): SameKind<T> {
  checkText("strndup", "s", s);
  checkLimit("strndup", "n", n);
  return copyOf(s, 0, lengthOf(s, n));
}

/** A copy of `s` up to its first `c`, or of all of it if there is none. */
export function strcdup<T extends Text>(s: T, c: number | string): SameKind<T> {
  return copyOf(s, 0, lengthBefore("strcdup", s, c));
}

/**
 * A copy of at most `len` units of `s` from `start`. It is empty if `start` is past the end.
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
