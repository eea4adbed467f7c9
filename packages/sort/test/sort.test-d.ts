import { expectTypeOf } from "vitest";
import { countingSort, mergeSort, quickSort, radixSort } from "../src/index.js";

expectTypeOf(quickSort([{ age: 1 }], (a, b) => a.age - b.age)).toEqualTypeOf<{ age: number }[]>();
expectTypeOf(mergeSort(new Float64Array(1), (a, b) => b - a)).toEqualTypeOf<
  Float64Array<ArrayBuffer>
>();
expectTypeOf(radixSort([1n])).toEqualTypeOf<bigint[]>();

// @ts-expect-error Strings are not integers.
countingSort(["a"]);
// @ts-expect-error A comparison gives a number.
quickSort([1], (a, b) => a > b);
