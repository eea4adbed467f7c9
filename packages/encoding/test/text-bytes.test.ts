import { isUtf8 } from "node:buffer";
import { bytes, bytesOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codePointAt, findUtf8Pair, sizeAfter } from "../src/text-bytes.js";

test("findUtf8Pair agrees with a regular expression", () => {
  const alphabet = [0x61, 0x61, 0x61, 0x7f, 0x80, 0xbf, 0xc1, 0xc2, 0xe9, 0xf4, 0xf5];
  fc.assert(
    fc.property(bytesOf(alphabet), fc.nat(12), (data, from) => {
      const found = Buffer.from(data.subarray(from))
        .latin1Slice()
        .search(/[\xc2-\xf4][\x80-\xbf]/);
      expect(findUtf8Pair(data, from)).toBe(found < 0 ? -1 : from + found);
    }),
  );
});

test("sizeAfter is the size of the characters that start with a byte", () => {
  for (let lead = 0x80; lead < 0x100; lead++) {
    const starts = (size) =>
      [0x80, 0xa0].some((second) => isUtf8(bytes(lead, second, 0x80, 0x80).subarray(0, size)));
    expect(sizeAfter(lead)).toBe([2, 3, 4].find(starts) ?? 1);
  }
});

test("codePointAt reads each size, and a character that is cut short is U+FFFD", () => {
  for (const char of "aé€😀")
    expect(codePointAt(bytes("x", char), 1, bytes(char).length)).toBe(char.codePointAt(0));
  expect([1, 2].map((size) => codePointAt(bytes("😀"), 0, size))).toEqual([0xfffd, 0xfffd]);
});
