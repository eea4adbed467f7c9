import { expect, test } from "vitest";
import * as sorts from "../src/index.js";

test.each(["bubble", "insertion", "selection", "shell", "merge", "quick", "heap"])(
  "the comparator of %sSort may sort too",
  (name) => {
    const sort = sorts[`${name}Sort`];
    const least = (row) => sort([...row], (a, b) => a - b)[0];
    const rows = Array.from({ length: 40 }, (_, i) => [99, (i * 7) % 40, 50]);
    expect(sort(rows, (a, b) => least(a) - least(b)).map(least)).toEqual([...rows.keys()]);
  },
);

test("the largest base takes no more counters than the values need", () => {
  const before = process.memoryUsage().arrayBuffers;
  expect(sorts.radixSort([5, -3, 2], 2 ** 26)).toEqual([-3, 2, 5]);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
});

test("a huge range is refused in a short message", () => {
  expect(() => sorts.countingSort([0n, 1n << 1_000_000n])).toThrow(/got a huge bigint$/);
});
