import { checkPrimeSync } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as math from "../src/index.js";
import { TRIAL_LIMIT } from "../src/prime.js";

const { digitCount, isprime, nextPrime, power, sqrt } = math;
const SAFE = Number.MAX_SAFE_INTEGER;

test("isprime agrees with OpenSSL near zero and at each change of method", () => {
  for (const centre of [600n, BigInt(TRIAL_LIMIT), 2n ** 53n, 2n ** 64n - 600n]) {
    for (let n = centre - 600n; n <= centre + 600n; n++) {
      expect([n, isprime(n), isprime(n <= SAFE ? Number(n) : n)]).toEqual([
        n,
        checkPrimeSync(n),
        checkPrimeSync(n),
      ]);
    }
  }
  expect([isprime(-7), isprime(-(2n ** 2000n))]).toEqual([false, false]);
  expect(() => isprime(2n ** 64n + 1n)).toThrow("isprime: n must be at most 2^64");
});

test("strong pseudoprimes and squares of primes are composite", () => {
  const composites = [
    561,
    2047,
    1373653,
    25326001,
    46337 ** 2,
    3215031751,
    2152302898747,
    3474749660383,
    341550071728321,
    3825123056546413051n,
    4294967291n ** 2n,
  ];
  expect(composites.filter((n) => isprime(n))).toEqual([]);
});

test("nextPrime skips no prime, and stops where it cannot be exact", () => {
  fc.assert(
    fc.property(fc.bigInt({ min: 0n, max: 2n ** 63n }), (n) => {
      let prime = n + 1n;
      while (!checkPrimeSync(prime)) prime++;
      expect(nextPrime(n)).toBe(prime);
    }),
    { numRuns: 100 },
  );
  expect([nextPrime(-9), nextPrime(2), nextPrime(SAFE - 111)]).toEqual([2, 3, 9007199254740881]);
  expect(() => nextPrime(9007199254740881)).toThrow(/pass a bigint/);
  expect(nextPrime(2n ** 64n - 60n)).toBe(2n ** 64n - 59n);
  expect(() => nextPrime(2n ** 64n - 59n)).toThrow(/last prime/);
});

test("sqrt is exact on both sides of every square", () => {
  const roots = fc.oneof(
    fc.bigInt(1n, 2n ** 400n),
    fc.bigInt(1n, 99n),
    fc.bigInt(94906000n, 94906300n),
  );
  fc.assert(
    fc.property(roots, (root) => {
      for (const [n, expected] of [
        [root * root - 1n, root - 1n],
        [root * root, root],
        [root * (root + 2n), root],
      ]) {
        expect(sqrt(n)).toBe(expected);
        if (n <= SAFE) expect(sqrt(Number(n))).toBe(Number(expected));
      }
    }),
  );
  expect([sqrt(SAFE), sqrt(-0), sqrt(-4), sqrt(-4n)]).toEqual([94906265, 0, -1, -1n]);
});

test("power agrees with bigint arithmetic, or says that a number cannot", () => {
  fc.assert(
    fc.property(fc.integer({ min: -40, max: 40 }), fc.nat(60), (n, exponent) => {
      const exact = BigInt(n) ** BigInt(exponent);
      expect(power(BigInt(n), exponent)).toBe(exact);
      if (Number.isSafeInteger(Number(exact))) expect(power(n, exponent)).toBe(Number(exact));
      else expect(() => power(n, exponent)).toThrow(/past 2\^53/);
    }),
    { numRuns: 7 * fc.readConfigureGlobal().numRuns },
  );
  expect([
    power(1, -1),
    power(2n, -1),
    power(-1, SAFE),
    power(-1n, 10n ** 30n),
    power(-0, 3),
  ]).toEqual([0, 0n, -1, 1n, 0]);
  expect(() => power(2n, SAFE)).toThrow(/must fit in a bigint/);
});

test("digitCount changes exactly at each power of the base", () => {
  for (let base = 2; base <= 36; base++) {
    for (let count = 1, n = BigInt(base); count < 70; count++, n *= BigInt(base)) {
      const typed = (value) => (n <= SAFE ? Number(value) : value);
      expect([digitCount(typed(n - 1n), base), digitCount(typed(-n), base)]).toEqual([
        count,
        count + 1,
      ]);
    }
  }
  expect([digitCount(0), digitCount(-0), digitCount(SAFE)]).toEqual([1, 1, 16]);
});

test.each(Object.entries(math))("%s refuses what is not an exact integer", (name, fn) => {
  for (const n of [1.5, NaN, Infinity, 2 ** 53]) expect(() => fn(n, 2)).toThrow(RangeError);
  expect(() => fn("4", 2)).toThrow(
    new TypeError(`${name}: n must be a safe integer or a bigint, got "4"`),
  );
});
