import { CR, holdsAt } from "@ft/encoding";
import type { Simd } from "../simd/kernel.js";
import type { Block } from "./block.js";
import type { Format } from "./format.js";
import { type Marks, markPlainly, markWithSimd } from "./marks.js";

/** Each possible terminator is compared whole, which for a longer one could take quadratic time. */
export const LONGEST_TERMINATOR = 32;

/** Whether lines in this format can be found without reading each character before them. */
export function allowsBlocks({ grammar, terminators }: Format): boolean {
  return !grammar && terminators.length === 1 && terminators[0].length <= LONGEST_TERMINATOR;
}

/** Turns the marks of byte `key` of each possible terminator into the true ones. Counts them. */
function confirm(bytes: Uint8Array, { bounds, count }: Marks, key: number, format: Format): number {
  const { terminators, crBytes, unit, bareCr } = format;
  const terminator = terminators[0];
  let lines = 0;
  let start = 0;
  for (let mark = 1; mark <= count; mark++) {
    const at = bounds[2 * mark] - key;
    if (at < start || (at & (unit - 1)) !== 0) continue;
    if (holdsAt(bytes, at, terminator)) {
      start = at + terminator.length;
    } else if (!crBytes || !holdsAt(bytes, at, crBytes)) {
      continue;
    } else if (holdsAt(bytes, at + unit, terminator)) {
      start = at + 2 * unit;
    } else if (bareCr === "end" && at + 2 * unit <= bytes.length) {
      start = at + unit;
    } else {
      continue;
    }
    lines++;
    bounds[2 * lines] = at;
    bounds[2 * lines + 1] = start;
  }
  return lines;
}

/** The whole lines at the start of `bytes`. There may be none. */
export function findBlock(bytes: Uint8Array, format: Format, simd: Simd | null): Block {
  const terminator = format.terminators[0];
  // In a wide encoding, NUL is every other byte.
  let key = 0;
  while (terminator[key] === 0 && key < terminator.length - 1) key++;
  const first = terminator[key];
  const second = format.crBytes ? CR : first;
  const marks = simd ? markWithSimd(simd, bytes, first, second) : markPlainly(bytes, first, second);
  const hasCr = marks.hasSecond && format.crBytes !== null;
  const lines = terminator.length > 1 || hasCr ? confirm(bytes, marks, key, format) : marks.count;
  const { isAscii, hasNul } = marks;
  const isShared = format.codec?.isStandard !== false;
  const bounds = isShared ? marks.bounds : marks.bounds.slice(0, 2 * lines + 2);
  const size = bounds[2 * lines + 1];
  return {
    bytes,
    lines,
    size,
    bounds,
    kept: null,
    wanted: lines,
    isAscii,
    hasNul,
    hasCr,
    simd: isShared ? simd : null,
  };
}
