import { type Items, swap } from "./items.js";
import { type Before, type Compare, orderOf } from "./order.js";

function leastFrom<T>(array: Items<T>, from: number, before: Before<T>): number {
  let least = from;
  for (let i = from + 1; i < array.length; i++) if (before(array[i], array[least])) least = i;
  return least;
}

/** Sorts in place by selecting the least of the rest, and returns `array`. Not stable; O(n²). */
export function selectionSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("selectionSort", array, compare);
  for (let i = 0; i < array.length - 1; i++) swap(array, i, leastFrom(array, i, before));
  return array;
}

/**
 * The index of the first of the least items, or -1 if there are none.
 *
 * @example
 * ```ts
 * import { minIndex } from "@ft/sort";
 *
 * minIndex([3, 1, 1]); // => 1
 * minIndex([]); // => -1
 * ```
 */
export function minIndex(array: Items<number | bigint> | Items<string>): number {
  const before = orderOf<unknown>("minIndex", array, undefined);
  return array.length > 0 ? leastFrom<unknown>(array, 0, before) : -1;
}
