import type { Items } from "./items.js";
import { type Before, type Compare, orderOf } from "./order.js";

/** Sorts each of the chains of items `gap` apart in `[low, high)`. */
export function insertAll<T>(
  array: Items<T>,
  low: number,
  high: number,
  gap: number,
  before: Before<T>,
): void {
  for (let next = low + gap; next < high; next++) {
    const item = array[next];
    // The item is written at each step, so that none is missing if `before` throws.
    for (let at = next; at - gap >= low && before(item, array[at - gap]); at -= gap) {
      array[at] = array[at - gap];
      array[at - gap] = item;
    }
  }
}

/** Sorts in place by inserting each item in turn, and returns `array`. Stable; O(n²), or O(n) if sorted. */
export function insertionSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("insertionSort", array, compare);
  insertAll(array, 0, array.length, 1, before);
  return array;
}
