// The primitives that know where text ends: bytes at a NUL or the array's end, a string at its end.
import { checkText, type SameKind, type Text, toBytes, toText } from "@ft/internal";
import { memchr, memdup } from "@ft/mem";

/** The length of `s`, looking no further than `limit`. */
export function lengthOf(s: Text, limit: number = Infinity): number {
  const bound = Math.min(s.length, limit);
  const nul = typeof s === "string" ? -1 : memchr(s, 0, bound);
  return nul < 0 ? bound : nul;
}

/** The first `units` of `s`, and one more if that keeps a surrogate pair whole. */
export function wholePrefix(s: string, units: number): string {
  const splitsPair = units > 0 && (s.codePointAt(units - 1) ?? 0) > 0xffff;
  return s.slice(0, splitsPair ? units + 1 : units);
}

/** An argument's bytes without a terminator, at most `limit` of them. A view if it was bytes. */
export function bytesOf(fn: string, name: string, s: Text, limit: number = Infinity): Uint8Array {
  checkText(fn, name, s);
  // A unit is at least one byte, so no more of a string than this is needed.
  const bytes = typeof s === "string" ? toBytes(fn, name, wholePrefix(s, limit)) : s;
  const length = typeof s === "string" ? Math.min(bytes.length, limit) : lengthOf(s, limit);
  return length === bytes.length ? bytes : bytes.subarray(0, length);
}

/** An argument as a string. Bytes are decoded up to their NUL. */
export function stringOf(fn: string, name: string, s: Text): string {
  return typeof s === "string" ? s : toText(fn, name, bytesOf(fn, name, s));
}

/** A copy of a range of `s`. */
export function copyOf<T extends Text>(s: T, start: number, end: number): SameKind<T> {
  const copy = typeof s === "string" ? s.slice(start, end) : memdup(s.subarray(start, end));
  return copy as SameKind<T>;
}

/** Whether `s` has ended by offset `at`, given that it had not before. */
export function endsAt(s: Text, at: number): boolean {
  return at >= s.length || (typeof s !== "string" && s[at] === 0);
}
