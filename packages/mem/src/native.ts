// The fast paths that reach the C library through Node's Buffer.
import { findNodeBuffer, type NodeBuffer } from "@ft/internal";
import { view } from "./block.js";

export const node: NodeBuffer | undefined = /* @__PURE__ */ findNodeBuffer();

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

/** Below this many bytes, a loop finds a difference sooner than halving the range again. */
export const LOOP_COMPARE = 256;

/** The largest block compared in one call. It bounds what is read twice to find a difference. */
export const COMPARE_BLOCK = 0x20000;

/**
 * The length of a prefix that `a` and `b` share: `count` if they are equal that far, and otherwise
 * at most `LOOP_COMPARE` short of their first difference.
 */
export function nativeSharedPrefix(
  { Buffer }: NodeBuffer,
  a: Uint8Array,
  b: Uint8Array,
  count: number,
): number {
  let start = 0;
  let size = Math.min(count, COMPARE_BLOCK);
  while (start < count) {
    const end = Math.min(start + size, count);
    if (Buffer.compare(view(a, start, end), view(b, start, end)) === 0) start = end;
    else if (size <= LOOP_COMPARE) break;
    else size = Math.max(size >> 2, LOOP_COMPARE);
  }
  return start;
}
