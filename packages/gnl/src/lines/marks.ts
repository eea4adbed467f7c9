// Finds every occurrence of either of two bytes, and notes what else the bytes hold.
import { addressOf, BOUNDS_AT, LARGEST_BLOCK, type Simd } from "../simd/kernel.js";

export interface Marks {
  /** A pair of zeros, and then each occurrence's offset and the one after it. */
  bounds: Int32Array;
  count: number;
  hasSecond: boolean;
  hasNul: boolean;
  isAscii: boolean;
}

const BOUNDS_LENGTH = 2 * LARGEST_BLOCK + 2;

let plainBounds: Int32Array | undefined;
let simdBounds: Int32Array | undefined;

export function markPlainly(bytes: Uint8Array, first: number, second: number): Marks {
  plainBounds ??= new Int32Array(BOUNDS_LENGTH);
  const marks = { bounds: plainBounds, count: 0, hasSecond: false, hasNul: false, isAscii: true };
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0) marks.hasNul = true;
    if (byte >= 0x80) marks.isAscii = false;
    if (byte !== first && byte !== second) continue;
    if (byte === second) marks.hasSecond = true;
    marks.count++;
    marks.bounds[2 * marks.count] = at;
    marks.bounds[2 * marks.count + 1] = at + 1;
  }
  return marks;
}

export function markWithSimd(simd: Simd, bytes: Uint8Array, first: number, second: number): Marks {
  simdBounds ??= new Int32Array(simd.heap.buffer, BOUNDS_AT, BOUNDS_LENGTH);
  let filler = 0x20;
  while (filler === first || filler === second) filler++;
  const result = simd.mark(addressOf(simd, bytes), bytes.length, first, second, filler);
  return {
    bounds: simdBounds,
    count: result & 0xffffff,
    hasSecond: (result & 0x1000000) !== 0,
    hasNul: (result & 0x2000000) !== 0,
    isAscii: (result & 0x4000000) === 0,
  };
}
