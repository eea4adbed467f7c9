import { bytes, outcome, startNode, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FULL_PRECISION } from "../src/float.js";
import { printfWith, snprintf, sprintf } from "../src/index.js";
import { MOST_HELD_SPECS } from "../src/parse.js";
import { LONGEST_UNENCODED } from "../src/render.js";

/** What `expression` gives or throws, in a process with a heap of 64 MB. */
async function underCap(expression) {
  const code = `import { snprintf, sprintf } from "@ft/printf";
    try { console.log(${expression}); } catch (error) { console.log(error.message); }`;
  return (await outcome(startNode(code, ["--max-old-space-size=64"]))).stdout.trim();
}

test.each([
  ['sprintf("%%".repeat(2e6)) === "%".repeat(2e6)', /^true$/],
  ['sprintf("%1$.16777216f%1$#.16777216o%1$.16777216X%1$.16777216E".repeat(9), 1)', /too long/],
  ['snprintf(new Uint8Array(8), 8, "%1$4194304d".repeat(30), 1)', /^125829120$/],
])("%s needs little memory", async (expression, result) => {
  expect(await underCap(expression)).toMatch(result);
});

test.runIf(process.env.FT_LARGE).each([
  ['sprintf("%1$d".repeat(2e6), 7) === "7".repeat(2e6)', /^true$/],
  ['sprintf("%1$c%2$c".repeat(1e6), 0xc3, 0xa9) === "é".repeat(1e6)', /^true$/],
  ['sprintf("%d".repeat(2e6), 7)', /position 2 needs argument 2/],
  ['snprintf(new Uint8Array(8), 8, "%1$16777216d".repeat(30), 1)', /^503316480$/],
])("%s needs little memory", { timeout: 120_000 }, async (expression, result) => {
  expect(await underCap(expression)).toMatch(result);
});

test.each([MOST_HELD_SPECS, MOST_HELD_SPECS + 1])("a format of %i conversions works", (count) => {
  const numbers = Array.from({ length: count }, (_, i) => i);
  expect(sprintf(`${"%%%d,".repeat(count)}%%.`, ...numbers)).toBe(`%${numbers.join(",%")},%.`);
  expect(sprintf(`${"%1$d".repeat(count - 1)}%2$s`, 1, bytes("é"))).toBe(
    `${"1".repeat(count - 1)}é`,
  );
  expect(() => sprintf(`${"%d".repeat(count)}%y`)).toThrow(`position ${2 * count}`);
});

test("snprintf keeps the start of what sprintf gives, and counts the rest", () => {
  const field = fc.tuple(
    fc.constantFrom(0, 3, LONGEST_UNENCODED, LONGEST_UNENCODED + 1),
    fc.oneof(textOf(["a", "é", "😀"], 3), textOf(["a", "é"], 3).map(bytes)),
  );
  const sizes = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 200_000 }));
  fc.assert(
    fc.property(fc.array(field, { maxLength: 4 }), sizes, (fields, size) => {
      const call = ["<%*s".repeat(fields.length), ...fields.flat()];
      const whole = Buffer.from(sprintf(...call));
      const dst = Buffer.alloc(size, 1);
      expect(snprintf(dst, size, ...call)).toBe(whole.length);
      const expected = Buffer.concat([whole.subarray(0, size - 1), bytes(0)]);
      expect(expected.equals(dst.subarray(0, expected.length))).toBe(true);
    }),
    { numRuns: 50 },
  );
  const long = "a".repeat(LONGEST_UNENCODED);
  expect(snprintf(bytes(), 0, "%s%s", `${long}\ud83d`, "\ude00")).toBe(long.length + 4);
  expect(() => snprintf(bytes(), 0, "%s%s", `${long}\ud83d`, "a")).toThrow(/surrogate/);
});

test("a precision past the last digit adds only zeros", () => {
  for (const format of ["%.*f", "%.*E", "%.*a", "%.*LA", "%#.*g"]) {
    for (const x of [0, 5e-324, 0.1, 1.7e308]) {
      const shorter = sprintf(format, FULL_PRECISION - 1, x);
      for (const more of [1, 2, 9]) {
        expect(sprintf(format, FULL_PRECISION - 1 + more, x)).toBe(
          shorter.replace(/([ep][+-]\d+)?$/i, `${"0".repeat(more)}$&`),
        );
      }
    }
  }
  expect(sprintf("%.2000g %.2000f", 0.5, NaN)).toBe("0.5 nan");
  expect(printfWith({ decimalPoint: "e+" }).sprintf("%.1200f", 0.5)).toBe(
    `0e+5${"0".repeat(1199)}`,
  );
});

test("a message is short, however long the value or the specification", () => {
  const long = `%${"-".repeat(1e5)}d`;
  for (const call of [["%f", 10n ** 100000n], [long, "x"], [long], [`${long.slice(0, -1)}y`]])
    expect(() => sprintf(...call)).toThrow(/^.{30,200}$/);
});
