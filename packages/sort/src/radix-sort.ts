import { checkInteger, typedArrayName } from "@ft/internal";
import { boundsOf, distribute, type Integer, MOST_BUCKETS, orderZeros } from "./distribute.js";
import { checkItems, type Items } from "./items.js";
import { radixSortWords, WORD_BASE } from "./radix-words.js";

/**
 * Sorts integers in place one digit at a time, from the lowest, and returns `array`. Stable;
 * O(n + base) for each digit of the range. `base` is from 2 to 2^26, 2,048 by default, and changes
 * only the speed.
 *
 * @example
 * ```ts
 * import { radixSort } from "@ft/sort";
 *
 * radixSort(Int32Array.of(300, -7, 2)); // => Int32Array.of(-7, 2, 300)
 * radixSort([1.5]); // throws RangeError
 * ```
 */
export function radixSort<A extends Items<Integer>>(array: A, base: number = WORD_BASE): A {
  checkItems("radixSort", array);
  checkInteger("radixSort", "base", base, 2, MOST_BUCKETS);
  const type = typedArrayName(array);
  if (base === WORD_BASE && (type === "Int32Array" || type === "Uint32Array")) {
    radixSortWords(array as Items<Integer> as Int32Array, type === "Int32Array");
    return array;
  }
  const bounds = boundsOf("radixSort", array);
  for (let place = 1n; place <= bounds.range; place *= BigInt(base))
    distribute(array, bounds, place, base);
  orderZeros(array);
  return array;
}
