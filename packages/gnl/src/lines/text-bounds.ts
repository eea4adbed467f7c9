// From a block's bounds to the same places in its decoded text. Each table holds until the next call.
import { CR } from "@ft/encoding";
import { addressOf, BLOCK_SIZE, type Simd, TEXT_BOUNDS_AT } from "../simd/kernel.js";
import type { Block } from "./block.js";
import type { Format } from "./format.js";

const LENGTH = 2 * BLOCK_SIZE + 2;

let plainTable: Int32Array | undefined;
let simdTable: Int32Array | undefined;

/** For text that has one unit for each of the encoding's. */
export function scaleDown({ bounds, lines }: Block, unit: number): Int32Array {
  if (unit === 1) return bounds;
  plainTable ??= new Int32Array(LENGTH);
  const shift = unit >> 1;
  for (let at = 2; at < 2 * lines + 2; at++) plainTable[at] = bounds[at] >> shift;
  return plainTable;
}

/** For valid UTF-8. */
export function measureUtf8(simd: Simd, block: Block): Int32Array {
  simdTable ??= new Int32Array(simd.heap.buffer, TEXT_BOUNDS_AT, LENGTH);
  simd.measure(addressOf(simd, block.bytes), block.size, block.lines);
  return simdTable;
}

/** For any text: finds each terminator again. A CRLF is found by its LF. */
export function searchText(
  { bytes, bounds, lines, hasCr }: Block,
  text: string,
  format: Format,
): Int32Array {
  const { unit, crBytes } = format;
  const terminator = format.terminatorText as string;
  const crAt = crBytes ? crBytes.indexOf(CR) : 0;
  plainTable ??= new Int32Array(LENGTH);
  for (let at = 2, start = 0; at <= 2 * lines; at += 2) {
    const isBareCr = hasCr && bytes[bounds[at + 1] - unit + crAt] === CR;
    const isPair = hasCr && bounds[at + 1] - bounds[at] > unit;
    const found = text.indexOf(isBareCr ? "\r" : terminator, start);
    start = found + terminator.length;
    plainTable[at] = isPair ? found - 1 : found;
    plainTable[at + 1] = start;
  }
  return plainTable;
}
