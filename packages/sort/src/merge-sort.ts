import { type Items, scratchLike } from "./items.js";
import { type Before, type Compare, orderOf } from "./order.js";

function sortRange<T>(
  array: Items<T>,
  low: number,
  high: number,
  scratch: Items<T>,
  before: Before<T>,
): void {
  const size = Math.floor((high - low) / 2);
  if (size === 0) return;
  const middle = low + size;
  sortRange(array, low, middle, scratch, before);
  sortRange(array, middle, high, scratch, before);
  if (!before(array[middle], array[middle - 1])) return;

  for (let i = 0; i < size; i++) scratch[i] = array[low + i];
  let left = 0;
  let right = middle;
  let to = low;
  try {
    while (left < size && right < high) {
      array[to] = before(array[right], scratch[left]) ? array[right++] : scratch[left++];
      to++;
    }
  } finally {
    // What is left of the first half exactly fills the gap, even if `before` threw.
    while (left < size) array[to++] = scratch[left++];
  }
}

/**
 * Sorts in place by merging halves, and returns `array`. Stable; O(n log n), with n/2 spare items.
 *
 * @example
 * ```ts
 * import { mergeSort } from "@ft/sort";
 *
 * mergeSort(["bb", "c", "a"], (x, y) => x.length - y.length); // => ["c", "a", "bb"]
 * ```
 */
export function mergeSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("mergeSort", array, compare);
  sortRange(array, 0, array.length, scratchLike(array, Math.floor(array.length / 2)), before);
  return array;
}
