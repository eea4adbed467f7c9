import { expect, test } from "vitest";
import { Vector } from "../src/index.js";

test("room that cannot be allocated is refused, and the bytes stay", () => {
  const vector = Vector.from("abc");
  expect(() => vector.reserve(2 ** 53)).toThrow(/^Vector.reserve: \d+ bytes cannot be allocated/);
  expect(vector.append("d").toString()).toBe("abcd");
});

test("a callback may make the vector move", () => {
  const vector = Vector.from("abc");
  vector.update((byte, index) => {
    vector.reserve(100 * 4 ** index);
    return byte - 32;
  });
  expect(vector.toString()).toBe("ABC");
});
