import { bytes, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as all from "../src/index.js";

const {
  joinColumns: _joinColumns,
  rows: _rows,
  RowError: _RowError,
  wordCounts: _wordCounts,
  ...splitters
} = all;
const { countWords, cut, fields, rcut, split, splitAny, splitIter } = all;
const text = textOf(["a", "b", ",", ";", " ", "\t", "\0", "é", "😀", "😁", "\u00a0"]);
const delimiters = fc.constantFrom(",", " ", "aa", "ab", "é", "😀", "\0");
const limits = fc.option(fc.integer({ min: 1, max: 6 }), { nil: undefined });
const asBytes = (pieces) => pieces?.map((piece) => bytes(piece)) ?? null;

/** `parts` alternates pieces and separators, as `String#split` with a capture gives them. */
function reference(parts, { keepEmpty, limit, separators = "drop" }) {
  const pieces = [];
  for (const [i, part] of parts.entries()) {
    if (i % 2 ? separators === "drop" : part === "" && !keepEmpty) continue;
    if (pieces.length + 1 === limit) return [...pieces, parts.slice(i).join("")];
    pieces.push(part);
  }
  return pieces;
}

test("split, splitIter and countWords agree with a reference on strings and bytes", () => {
  const options = fc.option(fc.record({ keepEmpty: fc.boolean(), limit: limits }), {
    nil: undefined,
    freq: 2,
  });
  fc.assert(
    fc.property(text, delimiters, options, (s, delimiter, given) => {
      const parts = s.split(new RegExp(`(${delimiter})`, "u"));
      const expected = reference(parts, given ?? {});
      expect(split(s, delimiter, given)).toEqual(expected);
      expect([...splitIter(s, bytes(delimiter), given)]).toEqual(expected);
      expect(split(bytes(s), delimiter, given)).toEqual(asBytes(expected));
      const count = reference(parts, {}).length;
      expect([countWords(s, delimiter), countWords(bytes(s), delimiter)]).toEqual([count, count]);
    }),
  );
});

test("split keeps its separators, one by one or in runs", () => {
  const options = fc.record({
    keepEmpty: fc.boolean(),
    limit: limits,
    separators: fc.constantFrom("each", "runs"),
  });
  fc.assert(
    fc.property(text, delimiters, options, (s, delimiter, given) => {
      const pattern = new RegExp(
        `((?:${delimiter})${given.separators === "runs" ? "+" : ""})`,
        "u",
      );
      const expected = reference(s.split(pattern), given);
      expect([split(s, delimiter, given), [...splitIter(s, delimiter, given)]]).toEqual([
        expected,
        expected,
      ]);
      expect(split(bytes(s), delimiter, given)).toEqual(asBytes(expected));
    }),
  );
});

test("splitAny agrees with a reference", () => {
  const separators = fc.constantFrom("drop", "each", "runs");
  fc.assert(
    fc.property(
      text,
      fc.record({ keepEmpty: fc.boolean(), limit: limits, separators }),
      (s, options) => {
        const by = (set) =>
          reference(
            s.split(new RegExp(`([${set}]${options.separators === "runs" ? "+" : ""})`, "u")),
            options,
          );
        expect(splitAny(s, ",é😀", options)).toEqual(by(",é😀"));
        expect(splitAny(bytes(s), ",;\0", options)).toEqual(asBytes(by(",;\0")));
      },
    ),
  );
});

test("fields cuts at C's white space alone", () => {
  fc.assert(
    fc.property(text, limits, (s, limit) => {
      const parts = s.split(/([ \t]+)/);
      expect(fields(s)).toEqual(reference(parts, {}));
      expect(fields(s, { limit })).toEqual(reference(parts, { limit }));
      expect(fields(bytes(s), { limit })).toEqual(asBytes(reference(parts, { limit })));
      expect(countWords(s)).toBe(fields(s).length);
    }),
  );
  expect([fields("a\nb\vc\fd\re"), fields("a\nb\vc\fd\re", {})]).toEqual([
    [..."abcde"],
    [..."abcde"],
  ]);
});

test("cut and rcut take the first and the last delimiter", () => {
  fc.assert(
    fc.property(text, delimiters, (s, delimiter) => {
      for (const [fn, at] of [
        [cut, s.indexOf(delimiter)],
        [rcut, s.lastIndexOf(delimiter)],
      ]) {
        const expected = at < 0 ? null : [s.slice(0, at), s.slice(at + delimiter.length)];
        expect([fn(s, delimiter), fn(bytes(s), delimiter)]).toEqual([expected, asBytes(expected)]);
      }
    }),
  );
});

test("a delimiter may be a byte, or long", () => {
  expect([split("a,b", 44), split(bytes(1, 255, 2), 255)]).toEqual([
    ["a", "b"],
    [bytes(1), bytes(2)],
  ]);
  const long = `${"a".repeat(5000)}b${"a".repeat(5000)}`;
  const run = "a".repeat(1 << 20);
  expect(split(run + long + run, long)).toEqual([run, run]);
  expect(rcut(run + long + run, long)).toEqual([run, run]);
});

test("a long delimiter that nearly matches everywhere takes linear time", () => {
  // At the product of the two lengths, each of these would outlast the test's timeout.
  for (const unit of ["a", " "]) {
    const [run, long] = [unit.repeat(400_000), `${unit.repeat(200_000)}b`];
    const options = { quotes: ['"'], trim: true };
    for (const s of [`x${run}${long}x`, bytes(`x${run}${long}x`)]) {
      expect(split(s, long, { separators: "runs" }).length).toBe(3);
      expect([countWords(s, long), all.columns(s, long, options).length]).toEqual([2, 2]);
      expect([cut(s, long)[1].length, rcut(s, long)[1].length]).toEqual([1, 1]);
    }
    expect(all.columns(`"x"${long}${run}x`, long, options).length).toBe(2);
    const bad = `"x"y${run.repeat(4)}"${run.repeat(4)}y`;
    expect(() => [...all.rows(bad, { delimiter: long })]).toThrow(all.RowError);
  }
});

test("pieces of bytes are views", () => {
  const s = bytes("xa b").subarray(1);
  const pieces = [...split(s, " "), ...fields(s), ...cut(s, " "), ...splitAny(s, " ")];
  s.fill(0x2e);
  expect(pieces).toEqual(Array(8).fill(bytes(".")));
});

test("bad arguments are refused at the call", () => {
  for (const [name, fn] of Object.entries(splitters)) {
    expect(() => fn(1, ",")).toThrow(
      new TypeError(`${name}: s must be a string or a Uint8Array, got 1`),
    );
    if (!name.startsWith("field")) expect(() => fn("a", "")).toThrow(RangeError);
  }
  const wrongValues = [
    () => split("a", ",", { limit: 0 }),
    () => split(bytes(), 256),
    () => split("é", 0xe9),
    () => split("😀", "\ud83d"),
    () => splitAny("a", ",", { separators: "all" }),
  ];
  for (const call of wrongValues) expect(call).toThrow(RangeError);
  for (const call of [
    () => split("a", /,/),
    () => split("a", ",", 2),
    () => split("a", ",", { keepempty: true }),
  ]) {
    expect(call).toThrow(TypeError);
  }
});
