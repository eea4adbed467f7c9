// The fast paths that reach the C library through Node's Buffer.
import type { NodeBuffer } from "@ft/internal";
import { view } from "./block.js";

/** Buffer's searches return wrong offsets past 2 GiB, so they see no more than this at once. */
const WINDOW = 0x40000000;

export function nativeFindByte(
  { Buffer }: NodeBuffer,
  s: Uint8Array,
  byte: number,
  from: number,
  to: number,
): number {
  const { indexOf } = Buffer.prototype;
  if (to <= WINDOW) return indexOf.call(view(s, 0, to), byte, from);
  for (let start = from; start < to; start += WINDOW) {
    const at = indexOf.call(view(s, start, Math.min(start + WINDOW, to)), byte, 0);
    if (at >= 0) return start + at;
  }
  return -1;
}

export function nativeFindLastByte(
  { Buffer }: NodeBuffer,
  s: Uint8Array,
  byte: number,
  to: number,
): number {
  for (let end = to; end > 0; end -= WINDOW) {
    const start = Math.max(end - WINDOW, 0);
    const at = Buffer.prototype.lastIndexOf.call(view(s, start, end), byte);
    if (at >= 0) return start + at;
  }
  return -1;
}

/** The most that is compared in one call. It bounds what is read twice to find a difference. */
export const COMPARE_BLOCK = 0x20000;

/** The start of the first block in which `a` and `b` differ, or `count` if they are equal. */
export function nativeSharedPrefix(
  { Buffer }: NodeBuffer,
  a: Uint8Array,
  b: Uint8Array,
  count: number,
): number {
  for (let start = 0; start < count; start += COMPARE_BLOCK) {
    const end = Math.min(start + COMPARE_BLOCK, count);
    if (Buffer.compare(view(a, start, end), view(b, start, end)) !== 0) return start;
  }
  return count;
}
