import { isLarge } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MOST_BUCKETS } from "../src/distribute.js";
import * as sorts from "../src/index.js";

const { countingSort, minIndex, quickSort, radixSort } = sorts;
const STABLE = ["bubbleSort", "insertionSort", "mergeSort"];
const COMPARING = [...STABLE, "selectionSort", "shellSort", "quickSort", "heapSort"];
const ascending = (a, b) => Number(a > b) - Number(a < b);
const long = { maxLength: 80, size: "max" };
const builtIn = (array) => (Array.isArray(array) ? array.toSorted(ascending) : array.toSorted());

describe.each(COMPARING)("%s", (name) => {
  const sort = sorts[name];

  test("agrees with the built-in sort", () => {
    const arrays = fc.oneof(
      fc.array(fc.nat(9), long),
      fc.array(fc.string(), long),
      fc.array(fc.bigInt(), long),
      fc.float64Array({ noNaN: true, ...long }),
      fc.int8Array(long),
      fc.bigInt64Array(long),
    );
    fc.assert(
      fc.property(arrays, (array) => {
        const expected = builtIn(array);
        expect(sort(array)).toBe(array);
        expect(array).toEqual(expected);
      }),
    );
    expect(sort(Buffer.from("dcba"))).toEqual(Buffer.from("abcd"));
    expect(sort(Float32Array.of(0, -0, 0, -0))).toEqual(Float32Array.of(-0, -0, 0, 0));
    expect(sort([1, Infinity, Infinity, 2], (a, b) => b - a)).toEqual([Infinity, Infinity, 2, 1]);
  });

  test("is stable exactly if it claims to be", () => {
    const byKey = (a, b) => a.key - b.key;
    const isStableOn = (keys) => {
      const items = keys.map((key, index) => ({ key, index }));
      const expected = items.toSorted(byKey);
      return sort(items, byKey).every((item, i) => item === expected[i]);
    };
    expect(fc.sample(fc.array(fc.nat(3), long)).every(isStableOn)).toBe(STABLE.includes(name));
  });

  test("loses no item if compare throws or lies", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(), long), fc.nat(300), fc.boolean(), (array, patience, lies) => {
        const expected = builtIn(array);
        let calls = 0;
        try {
          sort(array, (a, b) => (calls++ === patience ? "enough" : lies ? (calls % 3) - 1 : a - b));
        } catch (error) {
          expect(error.message).toMatch(/what compare returns must be/);
        }
        expect(builtIn(array)).toEqual(expected);
      }),
    );
  });

  test("refuses what has no order, with the array intact", () => {
    for (const [array, type] of [
      [[3, 2, NaN], RangeError],
      [Float64Array.of(3, 2, NaN), RangeError],
      [[3, 2, "1"], TypeError],
      [[3, 2, undefined], TypeError],
    ]) {
      const before = array.slice();
      expect(() => sort(array)).toThrow(type);
      expect(array).toEqual(before);
    }
    expect(() => sort([1, NaN], (a, b) => a - b)).toThrow(RangeError);
    expect(() => sort([2, 1], (a, b) => a > b)).toThrow(TypeError);
    expect(() => sort("ba")).toThrow(`${name}: array must be an array or a typed array`);
  });
});

describe("many items take O(n log n) comparisons", () => {
  const n = isLarge ? 1_000_000 : 20_000;
  const shapes = {
    sorted: (i) => i,
    reversed: (i) => -i,
    equal: () => 7,
    "organ-pipe": (i) => Math.min(i, n - i),
  };
  test.each(
    ["mergeSort", "quickSort", "heapSort"].flatMap((name) =>
      Object.keys(shapes).map((shape) => [name, shape]),
    ),
  )("%s, %s", (name, shape) => {
    const array = Int32Array.from({ length: n }, (_, i) => shapes[shape](i));
    const expected = array.toSorted();
    let comparisons = 0;
    sorts[name](array, (a, b) => {
      comparisons++;
      return a - b;
    });
    expect(array.every((item, i) => item === expected[i])).toBe(true);
    expect(comparisons).toBeLessThan(3 * n * Math.log2(n));
  });
});

test("quickSort withstands McIlroy's adversary, which makes up the worst input as it goes", () => {
  const n = 50_000;
  const values = new Array(n).fill(n);
  let [fixed, candidate, comparisons] = [0, 0, 0];
  const order = quickSort([...values.keys()], (a, b) => {
    comparisons++;
    if (values[a] === n && values[b] === n) values[a === candidate ? a : b] = fixed++;
    if (values[a] === n || values[b] === n) candidate = values[a] === n ? a : b;
    return values[a] - values[b];
  });
  expect(order.map((index) => values[index])).toEqual(builtIn(values));
  expect(comparisons).toBeLessThan(5 * n * Math.log2(n));
});

describe("the integer sorts", () => {
  test("radixSort agrees with the built-in sort in any base", () => {
    const arrays = fc.oneof(
      fc.int32Array(long).map((array) => array.subarray(1)),
      fc.uint32Array(long),
      fc.int16Array(long),
      fc.bigInt64Array(long),
      fc.array(fc.maxSafeInteger(), long),
      fc.array(fc.maxSafeNat(), long),
      fc.array(fc.oneof(fc.bigInt(), fc.constantFrom(0, -0, 0n, 1e30)), long),
    );
    fc.assert(
      fc.property(
        arrays,
        fc.constantFrom(undefined, undefined, 2, 3, 10, 65_536),
        (array, base) => {
          const expected = builtIn(array);
          expect(radixSort(array, base)).toBe(array);
          expect(array).toEqual(expected);
        },
      ),
    );
  });

  test("countingSort does too, wherever its range lies", () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -99, max: 99 }), long),
        fc.integer(),
        (offsets, centre) => {
          for (const array of [
            offsets.map((n) => n + centre * 1e6),
            Int8Array.from(offsets),
            offsets.map((n) => BigInt(n) - 10n ** 30n),
          ]) {
            const expected = builtIn(array);
            expect(countingSort(array)).toEqual(expected);
          }
        },
      ),
    );
    expect(countingSort([0, -0, -1, 0n])).toEqual([-1, 0, -0, 0n]);
    expect(countingSort([MOST_BUCKETS - 1, 0])).toEqual([0, MOST_BUCKETS - 1]);
    expect(() => countingSort([MOST_BUCKETS, 0])).toThrow(/range of the values.*radixSort/);
  });

  test.each([countingSort, radixSort])(
    "other values are refused, with the array intact (%#)",
    (sort) => {
      for (const item of [1.5, NaN, Infinity, "1", null]) {
        const array = [3, 2, item];
        expect(() => sort(array)).toThrow(/array\[2\] must be an integer/);
        expect(array).toEqual([3, 2, item]);
      }
      expect(() => radixSort([], 1)).toThrow(RangeError);
    },
  );
});

test("minIndex gives the first least item", () => {
  expect([
    minIndex([3, 1, 1]),
    minIndex(["b", "a"]),
    minIndex(Int8Array.of(-1, 0)),
    minIndex([]),
  ]).toEqual([1, 1, 0, -1]);
  expect(() => minIndex([1, NaN])).toThrow(RangeError);
});

test.each([Float32Array, Float64Array])(
  "the integer sorts put -0 first in a typed array (%#)",
  (Floats) => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(0, -0, -1, 1)), (values) => {
        const sorted = Floats.from(values).sort();
        expect([countingSort(Floats.from(values)), radixSort(Floats.from(values))]).toEqual([
          sorted,
          sorted,
        ]);
      }),
    );
  },
);
