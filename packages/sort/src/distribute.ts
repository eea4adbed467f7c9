// What the two integer sorts share.
import { badArgument, isWhole, typedArrayName } from "@ft/internal";
import { type Items, scratchLike, swap } from "./items.js";

export type Integer = number | bigint;

/** The most buckets that one pass may count into: 256 MiB of counters. */
export const MOST_BUCKETS = 0x400_0000;

export interface Bounds {
  least: Integer;
  /** The greatest item less the least. */
  range: bigint;
}

/** Checks that every item is an integer, before any has moved. */
export function boundsOf(fn: string, array: Items<Integer>): Bounds {
  let least = array[0] ?? 0;
  let greatest = least;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (!isWhole(item)) {
      throw badArgument(fn, `array[${i}]`, "an integer", item, typeof item === "number");
    }
    if (item < least) least = item;
    if (item > greatest) greatest = item;
  }
  return { least, range: BigInt(greatest) - BigInt(least) };
}

/** One stable counting pass, by the digit at `place` of each item's distance from the least. */
export function distribute(
  array: Items<Integer>,
  { least, range }: Bounds,
  place: bigint,
  base: number,
): void {
  const items = scratchLike(array, array.length);
  // Doubles are exact while every distance is a safe integer.
  const isNarrow = typeof least === "number" && range <= Number.MAX_SAFE_INTEGER;
  const [divisor, wideLeast, wideBase] = [Number(place), BigInt(least), BigInt(base)];
  const digits = new Uint32Array(items.length);
  // A large base costs no more counters than there are digits to count.
  const buckets = Math.min(base, Number(range / place) + 1);
  const starts = new Uint32Array(buckets + 1);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    digits[i] =
      isNarrow && typeof item === "number"
        ? Math.floor((item - least) / divisor) % base
        : Number(((BigInt(item) - wideLeast) / place) % wideBase);
    starts[digits[i] + 1]++;
  }
  for (let digit = 1; digit < buckets; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < items.length; i++) array[starts[digits[i]]++] = items[i];
}

/** In a sorted array of floats, puts -0 before 0. To a counting pass they are the same digit. */
export function orderZeros(array: Items<Integer>): void {
  if (!typedArrayName(array)?.startsWith("Float")) return;
  let front = -1;
  for (let i = 0; i < array.length && array[i] <= 0; i++) {
    if (front < 0 && array[i] === 0) front = i;
    if (Object.is(array[i], -0)) swap(array, i, front++);
  }
}
