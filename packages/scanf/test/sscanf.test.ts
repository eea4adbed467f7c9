import { bytes, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sscanf } from "../src/index.js";

test.each([
  ["12 ab 0.5", "%d %s %f", [12, "ab", 0.5]],
  ["0x1f 017 9", "%i%i%i", [31, 15, 9]],
  ["-1 -1 -1", "%u %hhx %lu", [4294967295, 255, 2n ** 64n - 1n]],
  ["300 -5000000000 99999999999999999999", "%hhd %u %lld", [300, -5e9, 10n ** 20n - 1n]],
  ["-0 9007199254740992", "%d %d", [0, 2 ** 53]],
  ["1e999 0x1p-1", "%f %a", [Infinity, 0.5]],
  ["key=a b", "%[^=]=%[^\n]", ["key", "a b"]],
  ["αβz→1", "%[α-ω]%*c→%d", ["αβ", 1]],
  ["😀x", "%c%c", ["😀", "x"]],
  [" 5%", "%d%%", [5]],
  ["99999999999999999999", "%*d", []],
  ["", "", []],
  ["", "%d", null],
  ["1 x", "%d %d", null],
  ["1", "%d,", null],
])("%j by %j", (input, format, values) => {
  expect([sscanf(input, format), sscanf(bytes(input), format)]).toEqual([values, values]);
});

test("widths and %n count the units of a string, and the bytes of bytes", () => {
  expect([sscanf("éé😀", "%2s%n"), sscanf(bytes("éé😀"), "%2s%n")]).toEqual([
    ["éé", 2],
    ["é", 2],
  ]);
  expect([sscanf("a\0b", "%s"), sscanf(bytes("a\0b"), "%s")]).toEqual([["a\0b"], ["a"]]);
});

test("partial gives what was stored", () => {
  expect([sscanf("1 x", "%d %d", { partial: true }), sscanf("", "%d", { partial: true })]).toEqual([
    [1],
    [],
  ]);
});

test.each([
  ["9007199254740993", "%d", /offset 0 must be an integer within 2\^53/],
  [bytes("a ", 0xff), "%*s %s", /offset 2 must be valid UTF-8/],
  ["", "ab%y", /"%y" at position 2 .*unknown conversion/],
  ["", "%d %", /position 3 .*no conversion/],
  ["", "%[]", /position 0 .*no \]/],
  ["", "%1$d", /position 0 .*unknown/],
])("%j by %j is a RangeError", (input, format, message) => {
  expect(() => sscanf(input, format)).toThrow(
    expect.objectContaining({ name: "RangeError", message: expect.stringMatching(message) }),
  );
});

test("arguments of the wrong type are named", () => {
  expect(() => sscanf(1, "%d")).toThrow(/input must be/);
  expect(() => sscanf("", /a/)).toThrow(/format must be/);
  expect(() => sscanf("", "", { partial: 1 })).toThrow(/partial must be/);
});

test("any format gives a result, or an error that points at a percent sign", () => {
  const formats = textOf([..."%%%%*019hlLzdixfsc[]^-n$p \né😀\0", "\ud83d", "9".repeat(30)], 10);
  fc.assert(
    fc.property(formats, textOf([..."01x.e- a]é😀%"], 10), (format, input) => {
      let result: unknown;
      try {
        result = Array.isArray(sscanf(input, format, { partial: true })) && "%";
      } catch (error) {
        result = format[/^sscanf: .* at position (\d+)/.exec(error.message)?.[1]];
      }
      expect(result).toBe("%");
    }),
    { numRuns: 70 * fc.readConfigureGlobal().numRuns },
  );
});

test("a set holds its members, and the ranges that are in order", () => {
  const alphabet = [..."-0amz\x7fé😀"];
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom("-", ...alphabet), { minLength: 1, maxLength: 8 }),
      fc.constantFrom("", "^"),
      (members, not) => {
        const codes = members.map((char) => char.codePointAt(0));
        const has = (code) =>
          codes.some((each, i) =>
            each === 0x2d && codes[i - 1] <= codes[i + 1]
              ? code >= codes[i - 1] && code <= codes[i + 1]
              : code === each,
          );
        const probes = alphabet.flatMap((char) =>
          [-1, 0, 1].map((step) => char.codePointAt(0) + step),
        );
        const format = `%[${not}${members.join("")}]`;
        expect(probes.filter((code) => sscanf(String.fromCodePoint(code), format))).toEqual(
          probes.filter((code) => has(code) === !not),
        );
      },
    ),
  );
});
