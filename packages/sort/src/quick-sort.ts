import { heapSortRange } from "./heap-sort.js";
import { insertAll } from "./insertion-sort.js";
import { type Items, swap } from "./items.js";
import { type Before, type Compare, orderOf } from "./order.js";

/** Ranges up to this size are finished by insertion. */
const SMALL = 12;

/** Puts the median of three in its final place, with no greater item before and no less after. */
function partition<T>(array: Items<T>, low: number, high: number, before: Before<T>): number {
  const quarter = Math.floor((high - low) / 4);
  for (let i = 0; i < 3; i++) swap(array, low + i, low + (i + 1) * quarter);
  insertAll(array, low, low + 3, 1, before);
  swap(array, low, low + 1);
  const pivot = array[low];
  let left = low;
  let right = high;
  for (;;) {
    // Both scans stop at an equal item, which halves a run of them.
    do left++;
    while (left < high && before(array[left], pivot));
    do right--;
    while (right > low && before(pivot, array[right]));
    if (left >= right) break;
    swap(array, left, right);
  }
  swap(array, low, right);
  return right;
}

function sortRange<T>(
  array: Items<T>,
  low: number,
  high: number,
  depth: number,
  before: Before<T>,
): void {
  if (high - low <= SMALL) {
    insertAll(array, low, high, 1, before);
  } else if (depth === 0) {
    heapSortRange(array, low, high, before);
  } else {
    const at = partition(array, low, high, before);
    sortRange(array, low, at, depth - 1, before);
    sortRange(array, at + 1, high, depth - 1, before);
  }
}

/**
 * Sorts in place by partitioning, and returns `array`. Not stable. It is O(n log n) on every input,
 * because a range that keeps splitting badly is finished by heap sort.
 *
 * @example
 * ```ts
 * import { quickSort } from "@ft/sort";
 *
 * quickSort([10, 9, -1]); // => [-1, 9, 10]
 * quickSort([1, NaN]); // throws RangeError
 * ```
 */
export function quickSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("quickSort", array, compare);
  sortRange(array, 0, array.length, 2 * (32 - Math.clz32(array.length)), before);
  return array;
}
