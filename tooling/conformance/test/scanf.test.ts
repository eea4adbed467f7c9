import { isDeepStrictEqual } from "node:util";
import { Scanner, sscanf } from "@ft/scanf";
import { strtod } from "@ft/str";
import { bytes, isLarge, textOf } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hex, oracle } from "./oracle.js";

// The reference is glibc 2.36. From 2.38 on, sscanf follows C23, which differs.
const glibc = oracle("comparing sscanf and strtod with C", "scanf.c", { until: 37 });
const SLOT_SIZE = 128;
const block = (text) => `x${hex(bytes(text))}`;

const width = fc.constantFrom("", "", "", "", "0", "1", "2", "3", "4", "8");
const conversion = fc.oneof(
  fc.tuple(
    width,
    fc.constantFrom("", "", "h", "hh", "l", "ll", "j", "z", "t", "L"),
    fc.constantFrom(..."diuoxX"),
  ),
  fc.tuple(width, fc.constant("l"), fc.constantFrom(..."fegaFEGA")),
  fc.tuple(
    width,
    fc.constant(""),
    fc.constantFrom(
      "s",
      "c",
      "[a-f]",
      "[^ ,]",
      "[]a]",
      "[^]0-9]",
      "[-1]",
      "[1-]",
      "[9-0]",
      "[a-c-x]",
      "[+--]",
    ),
  ),
  fc.constant(["", "", "n"]),
);
const directive = fc.record({
  before: fc.constantFrom("", "", "", " ", " ", ",", "%%", "x", "\n", " ,"),
  star: fc.constantFrom("", "", "", "*"),
  conversion,
});
const input = textOf(
  [
    ..."0011789  ,.-+xXeEpPaf%]\n\t",
    "0x",
    "12",
    "255",
    "inf",
    "INFinity",
    "nan",
    "1e",
    "e-",
    ".5",
    " ",
    "4294967295",
    "32768",
  ],
  12,
);

/** What C stored in a slot, in the terms of our value. An integer too large for C's type is cut to it. */
function agree(slot, [, length, letter], ours) {
  if ("sc[".includes(letter[0])) return slot.toString("latin1").replace(/\0?\xaa*$/, "") === ours;
  if (/[fega]/i.test(letter)) return Object.is(slot.readDoubleLE(), ours);
  const bits = { "": 32, h: 16, hh: 8 }[length] ?? 64;
  const stored = ("din".includes(letter) ? BigInt.asIntN : BigInt.asUintN)(
    bits,
    slot.readBigUInt64LE(),
  );
  const fits = "din".includes(letter)
    ? BigInt.asIntN(bits, BigInt(ours)) === BigInt(ours)
    : BigInt(ours) ** 2n < 4n ** BigInt(bits);
  const isClamped = !fits && bits === 64;
  const isRight = fits
    ? stored === BigInt(ours)
    : isClamped || BigInt.asUintN(bits, stored - BigInt(ours)) === 0n;
  return isRight && typeof ours === (bits === 64 ? "bigint" : "number");
}

describe.skipIf(!glibc)("glibc", () => {
  test("sscanf stores the same values, and stops at the same place", () => {
    const cases = fc
      .sample(
        fc.tuple(input, fc.array(directive, { minLength: 1, maxLength: 4 })),
        isLarge ? 60_000 : 6000,
      )
      .map(([text, directives]) => ({
        text,
        // The last shows how far a format that matched has got.
        format: `${directives.map(({ before, star, conversion }) => `${before}%${star}${conversion.join("")}`).join("")}%n`,
        stored: [
          ...directives.filter(({ star }) => !star).map((each) => each.conversion),
          ["", "", "n"],
        ],
      }));
    const answers = glibc(
      cases.map(({ text, format }) => `sscanf ${block(text)} ${block(format)}`),
    );
    let matched = 0;
    const differences = cases.filter(({ text, format, stored }, i) => {
      const slots = Buffer.from(answers[i].split(" x")[1], "hex");
      const slot = (n) => slots.subarray(n * SLOT_SIZE, (n + 1) * SLOT_SIZE);
      let ours = [];
      try {
        ours = sscanf(text, format, { partial: true });
      } catch (error) {
        return !/within 2\^53/.test(error.message);
      }
      const assigned = ours.filter((_, n) => stored[n][2] !== "n").length;
      if (ours.length === stored.length) {
        matched++;
        expect([sscanf(bytes(text), format), new Scanner(bytes(text)).scanf(format)]).toEqual([
          ours,
          ours,
        ]);
      }
      const isSame =
        ours.every((value, n) => agree(slot(n), stored[n], value)) &&
        slot(ours.length).every((byte) => byte === 0xaa);
      return !isSame || assigned !== Math.max(Number.parseInt(answers[i], 10), 0);
    });
    expect(differences.slice(0, 5).map(({ text, format }) => [text, format])).toEqual([]);
    expect(matched).toBeGreaterThan(cases.length / 20);
  });

  const digits = (alphabet, most) => textOf([...alphabet], most);
  const exponent = fc.oneof(
    fc.integer({ min: -25, max: 25 }),
    fc.integer({ min: -1200, max: 1100 }),
    fc.bigInt(),
  );
  /** Exactly between two doubles, or a hair to either side, in decimal and in hexadecimal. */
  const halfway = fc
    .tuple(
      fc.bigInt(0n, 2n ** 53n - 1n),
      fc.oneof(
        fc.constantFrom(-1075, 970),
        fc.integer({ min: -1075, max: 970 }),
        fc.integer({ min: -60, max: 9 }),
      ),
      fc.constantFrom(-1n, 0n, 0n, 1n),
      fc.boolean(),
    )
    .map(([mantissa, power, hair, isHex]) => {
      const odd =
        2n * (power === -1075 ? mantissa >> (mantissa % 54n) : mantissa | (2n ** 52n)) + 1n;
      if (isHex) return `0x${((odd << 80n) + hair).toString(16)}p${power - 80}`;
      const exact = power < 0 ? odd * 5n ** BigInt(-power) : odd << BigInt(power);
      return `${exact * 10n ** 30n + hair}e${Math.min(power, 0) - 30}`;
    });

  test.each([
    ["scraps", textOf([..."019 .-+xXeEpaf()_\t", "0x", "inf", "inity", "NaN", "nan("], 8)],
    [
      "short decimals",
      fc
        .tuple(digits("0123456789", 12), digits("0123456789", 9), exponent)
        .map(([a, b, e]) => `${a}.${b}e${e}`),
    ],
    [
      "hundreds of digits",
      fc
        .tuple(digits("0000919", 400), digits("0000919", 400), exponent)
        .map(([a, b, e]) => `-${a}.${b}E${e}`),
    ],
    [
      "hexadecimals",
      fc
        .tuple(digits("0018fF", 20), digits("0018fF", 20), exponent)
        .map(([a, b, e]) => `0x${a}.${b}p${e}`),
    ],
    ["halfway cases", halfway],
    ["shortest forms", fc.double().map(String)],
  ])("strtod gives the same value, end and overflow: %s", (_, texts) => {
    const cases = fc.sample(texts, isLarge ? 10_000 : 1500);
    const answers = glibc(cases.map((text) => `strtod ${block(text)}`));
    const differences = cases.filter((text, i) => {
      const [end, overflow, bits] = answers[i].split(/ x?/);
      const expected = {
        value: Buffer.from(bits, "hex").readDoubleLE(),
        end: Number(end),
        overflow: overflow === "true",
      };
      return !isDeepStrictEqual([strtod(text), strtod(bytes(text))], [expected, expected]);
    });
    expect(differences.slice(0, 5)).toEqual([]);
  });
});
