import { runInNewContext } from "node:vm";
import { bytes, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NATIVE_NEEDLE } from "../src/find-text.js";
import { CONVERSION_SIZE } from "../src/format-cache.js";
import * as internal from "../src/index.js";

test("text search agrees with the built-in on both sides of the threshold", () => {
  const { findText, findLastText } = internal;
  const text = textOf(["a", "a", "a", "ab", "aaaaaaaa"], 80);
  fc.assert(
    fc.property(
      text,
      fc.nat(60),
      fc.integer({ min: -2, max: 9 }),
      fc.nat(30),
      (s, at, by, from) => {
        const needle = s.slice(at, at + NATIVE_NEEDLE + by).padEnd(NATIVE_NEEDLE + by, "a");
        expect(findText(s, needle, from)).toBe(s.indexOf(needle, from));
        expect(findLastText(s, needle)).toBe(s.lastIndexOf(needle));
      },
    ),
  );
});

test("toBytes is UTF-8 at every length, and toText undoes it", () => {
  fc.assert(
    fc.property(textOf(["abcdefgh", "a", "\0", "é", "😀", "\ufeff"], 20), (s) => {
      expect(internal.toBytes("f", "s", s)).toEqual(bytes(s));
      expect(internal.toText("f", "s", bytes(s))).toBe(s);
    }),
  );
});

test("isBytes knows other realms and is not fooled by a tag", () => {
  expect(internal.isBytes(runInNewContext("new Uint8Array(1)"))).toBe(true);
  expect(internal.isBytes(new Int8Array(1))).toBe(false);
  expect(internal.isBytes({ [Symbol.toStringTag]: "Uint8Array" })).toBe(false);
});

test("show describes anything without throwing", () => {
  const values = ["a\n", 1n, null, undefined, Symbol("s"), Object.create(null), [1], () => 0];
  expect(values.map(internal.show).join()).toBe(
    '"a\\n",1n,null,undefined,Symbol(s),Object,Array,Function',
  );
});

test("pauses start in microseconds, grow, and level off", () => {
  const backoff = new internal.Backoff(Infinity);
  const pauses = Array.from({ length: 20 }, () => backoff.next());
  expect([pauses[0], pauses[1], pauses[19]]).toEqual([0.02, 0.04, 8]);
  expect(() => new internal.Backoff(0).next()).toThrow(/ETIMEDOUT/);
});

test("show is short, however large the value", () => {
  const long = "x".repeat(1e5);
  const values = [10n ** 40n - 1n, 10n ** 41n, -(1n << 1_000_000n), long, Symbol(long)];
  expect([...values, { [Symbol.toStringTag]: long }].map(internal.show)).toEqual([
    `${"9".repeat(40)}n`,
    "a huge bigint",
    "a huge bigint",
    `"${"x".repeat(40)}..."`,
    `Symbol(${"x".repeat(33)}`,
    "x".repeat(40),
  ]);
});

test("the cache of formats weighs their conversions as well as their length", () => {
  const { cached, MOST_CHARACTERS } = internal;
  const parse = cached((_, format) => ({ format }));
  const isKept = (format) => Object.is(parse("f", format), parse("f", format));
  const most = Math.floor(MOST_CHARACTERS / (CONVERSION_SIZE + 4));
  expect([most, most + 1, 65_536].map((n) => isKept("%[a]".repeat(n)))).toEqual([
    true,
    false,
    false,
  ]);
  const first = parse("f", "%[a]".repeat(most));
  parse("f", "%d".repeat(9));
  expect(parse("f", "%[a]".repeat(most))).not.toBe(first);
  for (const format of ["", "7", "__proto__"]) expect(parse("f", format)).toEqual({ format });
});
