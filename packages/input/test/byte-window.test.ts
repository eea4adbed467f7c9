import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesSource } from "../src/blocking/memory.js";
import { ByteWindow, MOST_SHARED } from "../src/byte-window.js";
import { PENDING } from "../src/source.js";
import { numbered, settings } from "./sources.js";

const READ = 1024;
const LONGEST = 1 << 22;

function lender() {
  const memory = new Uint8Array(2 * MOST_SHARED);
  let holder = null;
  return {
    size: memory.length,
    isBusy: false,
    lendTo(borrower) {
      if (holder !== borrower) holder?.moveOut();
      holder = borrower;
      return memory;
    },
    isLentTo: (borrower) => holder === borrower,
    takeBack(borrower) {
      if (holder === borrower) holder = null;
    },
  };
}

test("a long line is moved only a few times, stays within the limit, and is given back", () => {
  const window = new ByteWindow(LONGEST, null);
  const allocations = new Set();
  while (window.end <= LONGEST) {
    window.reserve(READ);
    window.commit(READ);
    allocations.add(window.bytes);
  }
  expect(window.bytes.length).toBe(LONGEST + READ);
  expect([...allocations].reduce((sum, { length }) => sum + length, 0)).toBeLessThan(1.7 * LONGEST);
  window.start = window.end;
  window.reserve(READ);
  expect(window.bytes.length).toBeLessThan(8 * READ);
});

test.each([
  [MOST_SHARED, true],
  [MOST_SHARED + 1, false],
])("a window that holds %i bytes is in the shared memory: %s", (held, isShared) => {
  const shared = lender();
  const window = new ByteWindow(LONGEST, shared);
  window.reserve(held);
  window.commit(held);
  window.reserve(READ);
  expect(shared.isLentTo(window)).toBe(isShared);
});

test("windows that take turns each keep their unused bytes, and the 32 before them", () => {
  const inputs = [Buffer.from(numbered(400_000)), Buffer.from(numbered(400_000)).reverse()];
  const steps = fc.tuple(fc.nat(1), fc.constantFrom(1, 50, 5000, 70_000), fc.nat(6000));
  fc.assert(
    fc.property(fc.array(steps, { maxLength: 12 }), fc.boolean(), (turns, isShared) => {
      const shared = isShared ? lender() : null;
      const windows = inputs.map(() => new ByteWindow(LONGEST, shared));
      const used = [0, 0];
      for (const [who, size, wanted] of turns) {
        const window = windows[who];
        window.fill(bytesSource(inputs[who], settings()), size);
        const count = Math.min(wanted, window.end - window.start);
        window.start += count;
        used[who] += count;
        for (const [i, { origin, start, end, data }] of windows.entries()) {
          expect([origin + start, start >= Math.min(32, used[i])]).toEqual([used[i], true]);
          expect(inputs[i].subarray(origin, origin + end).equals(data)).toBe(true);
        }
      }
    }),
  );
});

test("a source that fills another window meanwhile does not lose the shared memory", () => {
  const shared = lender();
  const [outer, inner] = [0, 1].map(() => new ByteWindow(LONGEST, shared));
  const fill = (bytes, at) => {
    bytes[at] = 7;
    inner.fill(bytesSource(Uint8Array.of(9), settings()), 1);
    return 1;
  };
  outer.fill({ fill }, 1);
  expect([...outer.data, ...inner.data]).toEqual([7, 9]);
});

test("after a seek it starts at that position, however small the reads", () => {
  const input = numbered(200);
  const window = new ByteWindow(LONGEST, null);
  window.seek(100);
  for (let i = 0; i < 7; i++) window.fill(bytesSource(input, settings()), 5);
  expect([window.origin + window.start, window.data]).toEqual([100, input.subarray(68, 103)]);
});

test("only a count of 0 is the end", () => {
  const window = new ByteWindow(LONGEST, null);
  const after = (count) => [window.fill({ fill: () => count }, 9), window.ended, window.end];
  expect([1, PENDING, 0].map(after)).toEqual([
    [true, false, 1],
    [false, false, 1],
    [true, true, 1],
  ]);
});
