// Seeded formats, each with its arguments as C takes them and as we do.
import { bytesOf, textOf } from "@ft/testing";
import fc from "fast-check";
import { hex } from "./oracle.js";

const bitsOf = (x) => new BigUint64Array(Float64Array.of(x).buffer)[0];
const fromBits = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
const between = (min, max) => fc.integer({ min, max });

const magnitudes = fc.oneof(
  fc.constantFrom(
    0,
    1,
    Infinity,
    Number.MIN_VALUE,
    Number.MAX_VALUE,
    2.2250738585072014e-308,
    2 ** 53,
    2 ** 63,
  ),
  // Exact ties, decimal near-ties, runs of nines, powers of ten and their neighbours, subnormals.
  fc.tuple(between(0, 1e6), between(1, 20)).map(([n, power]) => (2 * n + 1) / 2 ** power),
  fc.tuple(between(0, 999), between(-12, 18)).map(([n, power]) => Number(`${n}5e${power}`)),
  fc
    .tuple(between(1, 17), between(4, 6), between(-22, 4))
    .map(([n, last, power]) => Number(`${"9".repeat(n)}${last}e${power}`)),
  fc
    .tuple(between(-322, 308), fc.bigInt(-1n, 1n))
    .map(([power, step]) => fromBits(bitsOf(Number(`1e${power}`)) + step)),
  fc.bigInt(0n, 2n ** 52n).map(fromBits),
  fc.bigInt(0n, bitsOf(Infinity)).map(fromBits),
  between(0, 1e9).map((n) => n / 1000),
);
const doubles = fc.oneof(
  {
    weight: 40,
    arbitrary: fc.tuple(magnitudes, fc.boolean()).map(([x, negative]) => (negative ? -x : x)),
  },
  { weight: 1, arbitrary: fc.constant(NaN) },
);
const ints = fc.oneof(
  fc.integer(),
  between(-300, 300),
  fc.constantFrom(0, 2 ** 31 - 1, -(2 ** 31), 32768, 65536),
);
const longs = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
  fc.constantFrom(0n, -(2n ** 63n), 2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n, 2n ** 53n + 1n),
  fc.maxSafeInteger(),
  ints,
);

const typed = (type, values) => values.map((value) => ({ value, c: `${type} ${value ?? 0}` }));
const real = (type) =>
  doubles.map((value) => ({
    value,
    c: `${type} ${Number.isNaN(value) ? (0x7ffn << 52n) | (1n << 51n) : bitsOf(value)}`,
  }));
const strings = fc
  .oneof(textOf([..."ab% "], 9), bytesOf([97, 97, 0xe9, 0xff, 0], 9))
  .map((value) => ({ value, c: `s x${hex(value)}` }));
const conversion = (letters, lengths, argument) =>
  fc.record({ letter: fc.constantFrom(...letters), length: fc.constantFrom(...lengths), argument });

const conversions = fc.oneof(
  { weight: 4, arbitrary: conversion("diuoxXbB", ["", "", "h", "hh"], typed("i", ints)) },
  {
    weight: 3,
    arbitrary: conversion("diuoxXbB", ["l", "ll", "j", "z", "t", "L"], typed("l", longs)),
  },
  { weight: 10, arbitrary: conversion("fFeEgGaA", ["", "l"], real("d")) },
  { weight: 2, arbitrary: conversion("fegaA", ["L", "ll"], real("L")) },
  {
    weight: 2,
    arbitrary: conversion("s", [""], fc.oneof(strings, strings, typed("p", fc.constant(null)))),
  },
  {
    weight: 1,
    arbitrary: conversion("c", [""], typed("i", fc.oneof(fc.constant(0), between(-1, 400)))),
  },
  { weight: 1, arbitrary: conversion("p", [""], typed("p", fc.option(longs))) },
);

const specs = fc.record({
  before: fc.constantFrom("", "", "a ", "%%", "é", "%-5%"),
  flags: textOf([..."-+ #0'"], 4),
  width: fc.oneof(fc.constant(""), between(1, 30), typed("i", between(-30, 30))),
  precision: fc.oneof(
    fc.constantFrom(null, null, null, ""),
    between(0, 8),
    between(0, 25),
    typed("i", between(-3, 20)),
    fc.oneof(between(0, 6), between(26, 120), fc.constantFrom(330, 767, 1074, 1100)),
  ),
  conversion: conversions,
});

/**
 * With numbered arguments glibc contradicts its own output in two cases, which we do not copy: it
 * reads an int for `L` on an integer, and puts zeros after a float that `*` aligns to the left.
 */
function misprintsNumbered({ flags, width, conversion: { letter, length } }) {
  return /[fega]/i.test(letter) ? flags.includes("0") && width.value < 0 : length === "L";
}

/** The C program takes three arguments. Numbered ones are passed in reverse. */
function assemble([list, wantsNumbers, size]) {
  const numbered = wantsNumbers && !list.some(misprintsNumbered);
  const usesOf = (spec) =>
    [spec.width, spec.precision, spec.conversion.argument].filter((part) => part?.c);
  const kept = list.filter((_, i) => list.slice(0, i + 1).flatMap(usesOf).length <= 3);
  const uses = kept.flatMap(usesOf);
  const place = (use) => (numbered ? `${uses.length - uses.indexOf(use)}$` : "");
  const amount = (part) => (part.c ? `*${place(part)}` : part);
  const format = kept.map(
    ({ before, flags, width, precision, conversion: { letter, length, argument } }) => {
      const decimals = precision === null ? "" : `.${amount(precision)}`;
      return `${before}%${place(argument)}${flags}${amount(width)}${decimals}${length}${letter}`;
    },
  );
  return { format: format.join(""), args: numbered ? uses.toReversed() : uses, size };
}

export const ROOM = 8000;

export const cases = fc
  .tuple(
    fc.array(specs, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(false, false, false, true),
    fc.oneof({ weight: 5, arbitrary: fc.constant(ROOM) }, { weight: 1, arbitrary: fc.nat(12) }),
  )
  .map(assemble);
