import {
  badArgument,
  checkBytes,
  checkFunction,
  checkText,
  compacted,
  ROPE_PIECES,
  type SameKind,
  type Text,
  toByte,
} from "@ft/internal";
import { copyOf, endsAt, lengthOf } from "./c-string.js";

/** What a callback sees: a whole character of a string, or a byte. */
type Char<T extends Text> = T extends string ? string : number;

/** The callbacks' common form. What they return is checked. */
type Visitor = (index: number, char: never) => unknown;

function map<T extends Text>(fn: string, s: T, visit: Visitor): SameKind<T> {
  checkText(fn, "s", s);
  if (typeof s !== "string") {
    const copy = copyOf<Uint8Array>(s, 0, lengthOf(s));
    for (let at = 0; at < copy.length; at++) {
      copy[at] = toByte(fn, "what f returns", visit(at, s[at] as never) as number);
    }
    return copy as SameKind<T>;
  }
  let earlier = "";
  let mapped = "";
  let count = 0;
  let at = 0;
  for (const char of s as string) {
    const result = visit(at, char as never);
    if (typeof result !== "string") throw badArgument(fn, "what f returns", "a string", result);
    mapped += result;
    at += char.length;
    if (++count % ROPE_PIECES === 0) {
      earlier += compacted(mapped);
      mapped = "";
    }
  }
  return (earlier + mapped) as SameKind<T>;
}

function iterate(fn: string, s: Uint8Array, visit: Visitor): void {
  checkBytes(fn, "s", s);
  const length = lengthOf(s);
  for (let at = 0; at < length; at++) {
    const result = visit(at, s[at] as never);
    if (result !== undefined) s[at] = toByte(fn, "what f returns", result as number);
  }
}

/** New text made of what `f` returns for each character of a string, or each byte. */
export function strmap<T extends Text>(s: T, f: (char: Char<T>) => Char<T>): SameKind<T> {
  checkFunction("strmap", "f", f);
  return map("strmap", s, (_, char) => f(char));
}

/**
 * Like `strmap`, and `f` gets each character's offset first.
 *
 * @example
 * ```ts
 * import { strmapi } from "@ft/str";
 *
 * strmapi("a😀b", (index, char) => (index === 3 ? "!" : char)); // => "a😀!"
 * ```
 */
export function strmapi<T extends Text>(
  s: T,
  f: (index: number, char: Char<T>) => Char<T>,
): SameKind<T> {
  checkFunction("strmapi", "f", f);
  return map("strmapi", s, f);
}

/** Calls `f` on each byte before the NUL. A byte that it returns replaces the old one in `s`. */
export function striter(
  s: Uint8Array,
  f: ((byte: number) => number | undefined) | ((byte: number) => void),
): void {
  checkFunction("striter", "f", f);
  iterate("striter", s, (_, byte) => f(byte));
}

/** Like `striter`, and `f` gets each byte's offset first. */
export function striteri(
  s: Uint8Array,
  f:
    | ((index: number, byte: number) => number | undefined)
    | ((index: number, byte: number) => void),
): void {
  checkFunction("striteri", "f", f);
  iterate("striteri", s, f);
}

/**
 * Whether `test` holds for every character of a string, or every byte. True for empty text.
 *
 * @example
 * ```ts
 * import { strcheck } from "@ft/str";
 *
 * strcheck("2026", (char) => char >= "0" && char <= "9"); // => true
 * ```
 */
export function strcheck<T extends Text>(s: T, test: (char: Char<T>) => unknown): boolean {
  checkText("strcheck", "s", s);
  checkFunction("strcheck", "test", test);
  if (typeof s === "string") {
    for (const char of s) if (!test(char as Char<T>)) return false;
  } else {
    for (let at = 0; !endsAt(s, at); at++) if (!test(s[at] as Char<T>)) return false;
  }
  return true;
}
