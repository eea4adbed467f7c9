import { node } from "@ft/internal";
import { nativeFindByte, nativeFindLastByte } from "./native.js";

/** Up to this many bytes, a loop is faster than a call into the runtime. */
export const LOOP_SCAN = 24;

/** The first offset in `[from, to)` that holds `byte`, or -1. */
export function findByte(s: Uint8Array, byte: number, from: number, to: number): number {
  if (to - from > LOOP_SCAN && node) return nativeFindByte(node, s, byte, from, to);
  let at = from;
  // Four at a time, since the loop's own upkeep costs as much as a comparison.
  while (
    at + 4 <= to &&
    s[at] !== byte &&
    s[at + 1] !== byte &&
    s[at + 2] !== byte &&
    s[at + 3] !== byte
  )
    at += 4;
  for (; at < to; at++) if (s[at] === byte) return at;
  return -1;
}

/** The last offset below `to` that holds `byte`, or -1. */
export function findLastByte(s: Uint8Array, byte: number, to: number): number {
  if (to > LOOP_SCAN && node) return nativeFindLastByte(node, s, byte, to);
  for (let at = to - 1; at >= 0; at--) if (s[at] === byte) return at;
  return -1;
}
