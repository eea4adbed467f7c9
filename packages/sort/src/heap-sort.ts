import { type Items, swap } from "./items.js";
import { type Before, type Compare, orderOf } from "./order.js";

export function heapSortRange<T>(
  array: Items<T>,
  low: number,
  high: number,
  before: Before<T>,
): void {
  const sink = (root: number, size: number): void => {
    for (
      let parent = root, child = 2 * root + 1;
      child < size;
      parent = child, child = 2 * child + 1
    ) {
      if (child + 1 < size && before(array[low + child], array[low + child + 1])) child++;
      if (!before(array[low + parent], array[low + child])) return;
      swap(array, low + parent, low + child);
    }
  };
  for (let root = Math.floor((high - low) / 2) - 1; root >= 0; root--) sink(root, high - low);
  for (let size = high - low - 1; size > 0; size--) {
    swap(array, low, low + size);
    sink(0, size);
  }
}

/** Sorts in place with a binary heap, and returns `array`. Not stable; O(n log n), in no extra space. */
export function heapSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("heapSort", array, compare);
  heapSortRange(array, 0, array.length, before);
  return array;
}
