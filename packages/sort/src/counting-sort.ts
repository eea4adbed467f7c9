import { badArgument } from "@ft/internal";
import { boundsOf, distribute, type Integer, MOST_BUCKETS, orderZeros } from "./distribute.js";
import { checkItems, type Items } from "./items.js";

/**
 * Sorts integers in place by counting each value, and returns `array`. Stable; O(n + range). A
 * range of 2^26 or more between the least and the greatest is a `RangeError`.
 *
 * @example
 * ```ts
 * import { countingSort } from "@ft/sort";
 *
 * countingSort([2, -1, 2, 0]); // => [-1, 0, 2, 2]
 * countingSort([0, 2 ** 40]); // throws RangeError
 * ```
 */
export function countingSort<A extends Items<Integer>>(array: A): A {
  checkItems("countingSort", array);
  const bounds = boundsOf("countingSort", array);
  if (bounds.range >= MOST_BUCKETS) {
    const expected = `below ${MOST_BUCKETS} (radixSort takes any)`;
    throw badArgument("countingSort", "the range of the values", expected, bounds.range, true);
  }
  distribute(array, bounds, 1n, Number(bounds.range) + 1);
  orderZeros(array);
  return array;
}
