import { gzipSync } from "node:zlib";
import { bytes } from "@ft/testing";
import { expect, test } from "vitest";
import { startsNarrow } from "../src/detect/narrow-text.js";
import { checkOddByte } from "../src/detect/odd-byte.js";
import { compressionOf, readBom } from "../src/detect/signatures.js";
import { checkLine } from "../src/detect/wrong-encoding.js";
import { wideOf } from "../src/unicode.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const wide = (text) => Buffer.from(text, "utf16le");

test.each([
  ["\xef\xbb\xbfa", undefined, "utf-8", 3],
  ["\xff\xfea\0", undefined, "utf-16le", 2],
  ["\xff\xfe\0\0", undefined, "utf-32le", 4],
  ["\0\0\xfe\xff", undefined, "utf-32be", 4],
  ["abcd", undefined, "utf-8", 0],
  ["abcd", "koi8-r", "koi8-r", 0],
  ["\xef\xbb\xbfa", "koi8-r", "utf-8", 3],
  ["\xfe\xff\0a", "utf-16le", "utf-16be", 2],
  ["\xff\xfe\0\0", "utf-16le", "utf-16le", 2],
  ["\xff\xfea\0", "utf-8", "utf-8", 0],
  ["\xef\xbb\xbfa", "bytes", "bytes", 0],
])("%j, said to be %s, is %s after %i bytes", (head, given, encoding, length) => {
  expect(readBom(latin1(head), false, given)).toEqual({ encoding, length });
});

test("the start of a mark or a signature waits for more, unless the input has ended", () => {
  expect([false, true].map((ended) => readBom(latin1("\xff\xfe"), ended)?.encoding)).toEqual([
    undefined,
    "utf-16le",
  ]);
  expect([false, true].map((ended) => compressionOf(latin1("BZh"), ended))).toEqual([
    undefined,
    null,
  ]);
});

test.each([
  [gzipSync("a").latin1Slice(), "gzip"],
  ["\x28\xb5\x2f\xfd", "zstd"],
  ["\x5f\x2a\x4d\x18", "zstd"],
  ["\x6f\x2a\x4d\x18", null],
  ["\xfd7zXZ", "xz"],
  ["BZh91AY&SY", "bzip2"],
  ["BZh 1AY&SY", null],
  ["PK\x03\x04", "zip"],
  ["PKG list", null],
])("the compression of %j is %s", (head, name) => {
  expect(compressionOf(latin1(head), false)).toBe(name);
});

function signAt(data, from, ended = true) {
  const to = data.indexOf(10, from);
  const hasNul = data.subarray(from, to).includes(0);
  return checkLine({ data, origin: 0, ended }, from, to, to + 1, hasNul);
}

test("a line of wide text is named with its byte order, and a stray NUL is data", () => {
  expect(signAt(wide("ok\n"), 0)).toMatchObject({ looksLike: "utf-16le", isMix: false });
  expect(signAt(wide("ok\n").swap16(), 0).looksLike).toBe("utf-16be");
  expect(signAt(latin1("o\0\0\0k\0\0\0\n\0\0\0"), 0).looksLike).toBe("utf-32le");
  expect(signAt(Buffer.concat([bytes("a\n"), wide("ok\n")]), 2).isMix).toBe(true);
  expect(signAt(latin1("ab\0cd\n"), 0)).toBe(null);
});

test("a line that looks wide waits for the byte after its newline", () => {
  const data = latin1("o\0k\0\n");
  expect([signAt(data, 0, false), signAt(data, 0, true)]).toEqual([undefined, null]);
});

test("a NUL is data up to its line's end, waits for that end, or shows wide text", () => {
  const check = (text, ended) => checkOddByte({ data: latin1(text), origin: 0, ended }, 1);
  expect([check("a\0bcd\nef", false), check("a\0bcd", false)]).toEqual([5, 1]);
  expect(() => check("o\0k\0\n\0", true)).toThrow(/looks like UTF-16/);
});

test("UTF-8 that follows wide text is told from ideographs", () => {
  const isNarrow = (data) => startsNarrow(data, 0, data.length, wideOf("utf-16le"), true);
  expect([bytes("the disk is full\n"), bytes("a=1\n"), wide("你好上海")].map(isNarrow)).toEqual([
    true,
    true,
    false,
  ]);
});
