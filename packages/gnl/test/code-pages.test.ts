import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { bytes, bytesOf, isLarge } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { readLines } from "../src/index.js";
import { differences, LABELS } from "./standard.js";

const lines = (source, options) => [...readLines(source, options)];

// Each East Asian table has some 24,000 codes, so a quick run takes two of them.
const isQuick = (label) => !/^(big5|euc-jp|gb)/.test(label);

test.each(isLarge ? LABELS : LABELS.filter(isQuick))(
  "%s gives the standard's characters, or an error that names decoder",
  (label) => {
    expect(differences(readLines, StandardDecoder, label)).toEqual([]);
  },
);

test.each(["shift_jis", "euc-jp", "euc-kr", "windows-1253"])(
  "%s replaces bad bytes as the standard does",
  (encoding) => {
    fc.assert(
      fc.property(
        bytesOf([0x41, 0x1a, 0x7c, 0x80, 0x81, 0x8e, 0x8f, 0xa1, 0xaa, 0xb0, 0xc9, 0xff]),
        (data) => {
          expect(lines(data, { encoding, invalid: "replace" }).join("")).toBe(
            new StandardDecoder(encoding).decode(data),
          );
        },
      ),
    );
  },
);

test.each([
  ["euc-kr", bytes(0x8c, 0x63, 0xc1, 0x64), "똠햏"],
  ["cp949", bytes(0xb0, 0xa1), "가"],
  ["gbk", bytes(0x94, 0x39, 0xfc, 0x36), "😀"],
  ["cp936", bytes(0xa2, 0xe3), "€"],
  ["cp932", bytes("\x1a\x1c\x7f"), "\x1a\x1c\x7f"],
  ["CP950", bytes(0xa4, 0x40), "一"],
  ["utf16le", bytes(0xe9, 0), "é"],
  ["utf-32be", bytes(0, 1, 0xf6, 0), "😀"],
  ["windows-1252", bytes("\ufeffé\n"), "é"],
  ["shift_jis", bytes(0xff, 0xfe, 0xe9, 0), "é"],
  [undefined, bytes(0xff, 0xfe, 0, 0, "a", 0, 0, 0), "a"],
  [undefined, bytes(0, 0, 0xfe, 0xff, 0, 0, 0, "a"), "a"],
])("%s reads %j", (encoding, data, text) => {
  expect(lines(data, { encoding })).toEqual([text]);
});

test("a delimiter is found in each of its spellings", () => {
  expect(
    lines(bytes("a", 0xa2, 0xe3, "b", 0x80, "c"), { encoding: "gb18030", delimiter: "€" }),
  ).toEqual([..."abc"]);
  expect(
    lines(bytes("a", 0x81, 0xe6, "b", 0xfa, 0x5b, "c"), { encoding: "shift_jis", delimiter: "∵" }),
  ).toEqual([..."abc"]);
  expect(
    lines(bytes("a", 0x81, 0x30, 0x84, 0x36, "b"), { encoding: "gbk", delimiter: "¥" }),
  ).toEqual([..."ab"]);
});

describe("decoder", () => {
  class Dos {
    constructor(label) {
      if (label !== "cp850" && label !== "ebcdic") throw new RangeError("unknown");
      this.encoding = label;
    }
    decode(data) {
      const text = Buffer.from(data).latin1Slice().replaceAll("\x82", "é");
      return this.encoding === "cp850" ? text : text.toUpperCase();
    }
  }

  test("reads what the runtime's table lacks, which is never replaced", () => {
    const data = bytes(0x9d, 0xef);
    expect(lines(data, { encoding: "big5", decoder: StandardDecoder })).toEqual(["嘅"]);
    if (new TextDecoder("big5").decode(data) === "嘅") return;
    expect(() => lines(data, { encoding: "big5", invalid: "replace" })).toThrow(
      /table lacks.*decoder/,
    );
  });

  test("may know other labels, if they keep ASCII", () => {
    const data = bytes("caf", 0x82, "\nth", 0x82, "\nx\n");
    expect(() => lines(data, { encoding: "cp850" })).toThrow(/pass a decoder/);
    expect(lines(data, { encoding: "cp850", decoder: Dos, containing: "é" })).toEqual([
      "café",
      "thé",
    ]);
    expect(() => lines(data, { encoding: "ebcdic", decoder: Dos })).toThrow(/keeps ASCII's bytes/);
    expect(() => lines(data, { encoding: "bytes", decoder: Dos })).toThrow(
      /decoder must be left out/,
    );
  });

  test("a failure of its own is not called bad data", () => {
    class Failing extends TextDecoder {
      decode(data) {
        if (data.includes(0xe9)) throw new RangeError("out of memory");
        return super.decode(data);
      }
    }
    expect(() => lines(bytes(0xe9), { encoding: "latin1", decoder: Failing })).toThrow(
      "out of memory",
    );
  });
});

test("text is read where there is no global TextDecoder", () => {
  vi.stubGlobal("TextDecoder", undefined);
  const seen = [lines(bytes("a\né")), lines(bytes(0xa4), { encoding: "iso-8859-15" })];
  vi.unstubAllGlobals();
  expect(seen).toEqual([["a", "é"], ["€"]]);
});
