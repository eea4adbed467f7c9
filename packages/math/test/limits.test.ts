import { expect, test } from "vitest";
import { isprime, nextPrime, power } from "../src/index.js";

test.each([
  [2n, 2 ** 30],
  [3n, 7e8],
  [-7n, 4e8],
  [3n << 2000n, 536_500],
  [2n, 10n ** 400n],
])("a power past 2^30 bits is refused before it is computed (%#)", (n, exponent) => {
  expect(() => power(n, exponent)).toThrow(/^power: the result must fit in a bigint/);
});

test("a huge argument gets a short message", () => {
  for (const call of [isprime, nextPrime])
    expect(() => call(1n << 1_000_000n)).toThrow(/got a huge bigint$/);
});
