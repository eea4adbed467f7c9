import { expect, test } from "vitest";
import {
  checkChoice,
  checkInteger,
  checkLimit,
  checkOptions,
  checkTimeout,
  checkWellFormed,
  toCharacter,
  toOneByte,
} from "../src/index.js";

test.each([
  [
    () => checkInteger("f", "n", 9, 0, 8, "its length"),
    RangeError,
    "n must be an integer from 0 to 8 (its length), got 9",
  ],
  [
    () => checkInteger("f", "n", 0.5, 0, 8),
    RangeError,
    "n must be an integer from 0 to 8, got 0.5",
  ],
  [() => checkInteger("f", "n", "1", 0, 8), TypeError, 'n must be an integer from 0 to 8, got "1"'],
  [() => checkLimit("f", "n", -1), RangeError, "n must be an integer from 0 up, got -1"],
  [() => checkChoice("f", "c", "x", ["a", "b"]), RangeError, 'c must be one of "a", "b", got "x"'],
  [() => checkOptions("f", { b: 1 }, ["a"]), TypeError, 'an option must be one of a, got "b"'],
  [() => checkOptions("f", null, []), TypeError, "options must be an object, got null"],
  [
    () => checkTimeout("f", Number.NaN),
    RangeError,
    "timeout must be 0 or more milliseconds, got NaN",
  ],
  [() => checkWellFormed("f", "s", "\ud800"), RangeError, "s must be free of lone surrogates"],
  [() => toOneByte("f", "c", "é"), RangeError, "c must be a number or one ASCII character"],
  [() => toCharacter("f", "c", "ab"), RangeError, "c must be one character or its code"],
])("a bad argument is named (%#)", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(`f: ${message}`);
});

test("the limits themselves are accepted, and values are narrowed", () => {
  expect(() => {
    for (const n of [0, 8]) checkInteger("f", "n", n, 0, 8);
    checkLimit("f", "n", Infinity);
    checkTimeout("f", 0);
  }).not.toThrow();
  expect([toOneByte("f", "c", -1), toOneByte("f", "c", "a")]).toEqual([255, 97]);
  expect([toCharacter("f", "c", 0x1f600), toCharacter("f", "c", "😀")]).toEqual(["😀", "😀"]);
});
