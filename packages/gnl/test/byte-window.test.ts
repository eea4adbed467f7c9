import { expect, test } from "vitest";
import { ByteWindow } from "../src/engine/byte-window.js";

const READ = 1024;
const LONGEST = 1 << 22;

test("a long line is moved only a few times, stays within the limit, and is given back", () => {
  const window = new ByteWindow(LONGEST, false);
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
