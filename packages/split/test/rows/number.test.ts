import { textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rows } from "../../src/index.js";

function read(cell, options = {}, type = "number") {
  try {
    return [...rows(["n|x", `${cell}|x`], { header: { n: type }, ...options })][0].n;
  } catch (error) {
    expect(error).toMatchObject({ code: "ERR_BAD_CELL", lineNumber: 2, column: "n", cell });
    return error.message;
  }
}

const GERMAN = { decimalPoint: ",", thousands: "." };

test("a number is a decimal with a sign and an exponent, and nothing else", () => {
  fc.assert(
    fc.property(textOf([..."0159159.-+eEx/:"], 5), (cell) => {
      const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cell) && Number.isFinite(+cell);
      const expected = isNumber ? Number(cell) : expect.any(String);
      expect(read(cell)).toEqual(expected);
      expect(read(cell.replaceAll(".", ","), { decimalPoint: "," })).toEqual(expected);
    }),
  );
  for (const cell of ["", "0x10", "3 kg", "NaN", "Infinity", "1_0", "-", ".", "1.2.3", "1-", "１"])
    expect(read(cell)).toContain("is not a number");
  expect([read("-0"), read("", {}, "number?"), read("0", {}, "number?")]).toEqual([-0, null, 0]);
  expect(read("1e999")).toContain("too large");
});

test("any number of digits is rounded as Number rounds it", () => {
  const digits = (most) => fc.bigInt(0n, 10n ** most).map(String);
  fc.assert(
    fc.property(digits(20n), fc.integer({ min: 14, max: 18 }), fc.nat(12), (all, size, point) => {
      const cell = `${all.slice(0, point)}.${all.slice(point, size)}`;
      expect(read(cell)).toBe(Number(cell));
    }),
  );
  expect(read("9.999999999999999")).toBe(9.999999999999998);
});

test("a whole number past 2^53 is refused", () => {
  expect([read("9007199254740992"), read("-009007199254740992"), read("6e23")]).toEqual([
    2 ** 53,
    -(2 ** 53),
    6e23,
  ]);
  for (const cell of ["9007199254740993", "-9007199254740993.00", "10000000000000000"])
    expect(read(cell)).toContain("past 2^53");
  expect(read("9.007.199.254.740.993", GERMAN)).toContain("past 2^53");
});

test("thousands stand only between groups of three", () => {
  expect(["1.200", "-12.345.678,5", "1200,5", ",5"].map((cell) => read(cell, GERMAN))).toEqual([
    1200, -12345678.5, 1200.5, 0.5,
  ]);
  for (const cell of ["1.5", "1.20", "1.2000", "1234.567", "0.125", ".125", "1.200.", "1,200.000"])
    expect(read(cell, GERMAN)).toContain("is not a number");
});

test("a space for thousands stands for the no-break spaces too", () => {
  expect(read("1 200\u00a0300\u202f400", { thousands: " " })).toBe(1200300400);
  expect(read("1\u00a0200", { thousands: "\u00a0" })).toBe(1200);
});

test.each([
  ["9007199254740993", {}, 'Read the column as "text"'],
  ["1,5", {}, 'pass decimalPoint: ","'],
  ["1,200.00", {}, 'pass thousands: ","'],
  ["1,200", {}, 'pass thousands: ",", or decimalPoint: ","'],
  ["1.200,5", {}, 'pass thousands: "." and decimalPoint: ","'],
  ["1\u202f200", {}, 'pass thousands: " "'],
  ["1.5", { decimalPoint: "," }, 'pass decimalPoint: "."'],
  ["", {}, 'use "number?"; to skip its row, onError'],
  ["kg", {}, "with onError"],
])("the error for %j names the option that reads it", (cell, options, cure) => {
  expect(read(cell, options).slice(-cure.length)).toBe(cure);
});
