import { type Items, swap } from "./items.js";
import { type Compare, orderOf } from "./order.js";

/** Sorts in place by swapping neighbours, and returns `array`. Stable; O(n²), or O(n) if sorted. */
export function bubbleSort<A extends Items<unknown>>(array: A, compare?: Compare<A[number]>): A {
  const before = orderOf("bubbleSort", array, compare);
  // Everything from a pass's last swap on is in its place.
  for (let end = array.length; end > 1; ) {
    let lastSwap = 0;
    for (let i = 1; i < end; i++) {
      if (!before(array[i], array[i - 1])) continue;
      swap(array, i, i - 1);
      lastSwap = i;
    }
    end = lastSwap;
  }
  return array;
}
