import type { Simd } from "../simd/kernel.js";

/**
 * The fast path: many whole lines, found in one pass over the bytes and decoded in one call.
 * Its tables are shared by all readers, and hold only until the next block is found. A user's
 * decoder may read other lines meanwhile, so its reader has tables of its own.
 */
export interface Block {
  /** The lines, and perhaps the start of another. */
  bytes: Uint8Array;
  lines: number;
  /** The number of bytes in them. */
  size: number;
  /** Line `i` starts at `bounds[2i + 1]`, its terminator at `[2i + 2]`, and the next at `[2i + 3]`. */
  bounds: Int32Array;
  /** The indexes of the lines that are wanted, or `null` if all are. */
  kept: Int32Array | null;
  /** How many are wanted. */
  wanted: number;
  isAscii: boolean;
  hasNul: boolean;
  hasCr: boolean;
  /** The kernels, if `bounds` is in their memory. */
  simd: Simd | null;
}

/** Decoding a line by itself costs about as much as decoding this many in a block. */
export const SPARSE = 4;

export function isSparse({ wanted, lines }: Block): boolean {
  return wanted * SPARSE < lines;
}

export function startOfLine(bounds: Int32Array, line: number): number {
  return bounds[2 * line + 1];
}

/** A line that keeps its terminator ends where the next starts. */
export function endOfLine(bounds: Int32Array, line: number, keepEnds: boolean): number {
  return keepEnds ? startOfLine(bounds, line + 1) : bounds[2 * line + 2];
}
