import { CharSet, checkText, codeAt, type SameKind, type Text, unitCount } from "@ft/internal";
import { bytesOf, copyOf, endsAt, lengthOf, stringOf } from "./c-string.js";

function setFor(fn: string, s: Text, set: Text): CharSet {
  checkText(fn, "s", s);
  return new CharSet(typeof s === "string" ? stringOf(fn, "set", set) : bytesOf(fn, "set", set));
}

/** The length of the run at the start of `s` whose characters are all inside, or outside, `set`. */
function span(s: Text, set: CharSet, inside: boolean): number {
  let at = 0;
  while (!endsAt(s, at)) {
    const code = codeAt(s, at);
    if (set.has(code) !== inside) break;
    at += unitCount(code);
  }
  return at;
}

/**
 * The length of the run at the start of `s` that is made of characters in `set`.
 *
 * @example
 * ```ts
 * import { strspn } from "@ft/str";
 *
 * strspn("42 km", "0123456789"); // => 2
 * strspn("abc", ""); // => 0
 * ```
 */
export function strspn(s: Text, set: Text): number {
  return span(s, setFor("strspn", s, set), true);
}

/** The length of the run at the start of `s` that has no character of `set`. */
export function strcspn(s: Text, set: Text): number {
  return span(s, setFor("strcspn", s, set), false);
}

/** The offset of the first character of `s` that is in `set`, or -1. */
export function strpbrk(s: Text, set: Text): number {
  const at = span(s, setFor("strpbrk", s, set), false);
  return endsAt(s, at) ? -1 : at;
}

/**
 * A copy of `s` without the characters of `set` at either end.
 *
 * @example
 * ```ts
 * import { strtrim } from "@ft/str";
 *
 * strtrim("  a b\n"); // => "a b"
 * strtrim("xxx", "x"); // => ""
 * ```
 */
export function strtrim<T extends Text>(s: T, set: Text = " \t\n"): SameKind<T> {
  const members = setFor("strtrim", s, set);
  const start = span(s, members, true);
  let end = lengthOf(s);
  while (end > start) {
    const last = end - start > 1 && codeAt(s, end - 2) > 0xffff ? end - 2 : end - 1;
    if (!members.has(codeAt(s, last))) break;
    end = last;
  }
  return copyOf(s, start, end);
}
