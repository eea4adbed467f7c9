import { insertAll } from "./insertion-sort.js";
import type { Items } from "./items.js";
import { type Compare, orderOf } from "./order.js";

/** Sorts in place by insertion over Sedgewick's shrinking gaps, and returns `array`. Not stable; O(n^(4/3)). */
export function shellSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("shellSort", array, compare);
  const gaps = [1];
  for (let two = 1; gaps[0] < array.length; two *= 2) gaps.unshift(4 * two * two + 3 * two + 1);
  for (const gap of gaps) insertAll(array, 0, array.length, gap, before);
  return array;
}
