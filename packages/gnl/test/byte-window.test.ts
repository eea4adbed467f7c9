import { ByteWindow, MOST_SHARED } from "@ft/input";
import { bytes } from "@ft/testing";
import { expect, test } from "vitest";
import { readLines } from "../src/index.js";
import { SharedMemory } from "../src/simd/shared-memory.js";

const READ = 1024;
const LONGEST = 1 << 22;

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

test("readers that take turns, or read inside another's source, never see each other's bytes", () => {
  const text = (letter) => Array.from({ length: 40_000 }, (_, i) => letter.repeat(i % 23) + i);
  const open = (letter) => readLines(bytes(text(letter).join("\n")));
  function* nested() {
    for (const line of open("c")) yield bytes(`${line}\n`);
  }
  const readers = [open("a"), open("é"), readLines(nested())];
  const seen = [[], [], []];
  for (let turn = 0; turn < 40_000; turn++) {
    for (const [i, reader] of readers.entries()) seen[i].push(reader.readLine());
  }
  expect(seen.map(String)).toEqual([..."aéc"].map(text).map(String));
});

test.each([
  [MOST_SHARED, true],
  [MOST_SHARED + 1, false],
])("a window that holds %i bytes is in the shared memory: %s", (held, isShared) => {
  const shared = new SharedMemory();
  const window = new ByteWindow(LONGEST, shared);
  window.reserve(held);
  window.commit(held);
  window.reserve(READ);
  expect(shared.isLentTo(window)).toBe(isShared);
});
