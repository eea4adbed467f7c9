import { checkBytes, checkInteger } from "@ft/internal";

/** Checks a block and the count that goes with it. Returns the count, by default all of it. */
export function countOf(fn: string, s: Uint8Array, n: number | undefined): number {
  checkBytes(fn, "s", s);
  if (n === undefined) return s.length;
  checkInteger(fn, "n", n, 0, s.length, "the length of s");
  return n;
}

/** A view of a range. It avoids `subarray`, which is slow on a `Buffer`. */
export function view(s: Uint8Array, start: number, end: number): Uint8Array {
  return end - start === s.length ? s : new Uint8Array(s.buffer, s.byteOffset + start, end - start);
}
