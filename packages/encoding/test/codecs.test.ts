import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { bytes, bytesOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Undecodable } from "../src/codecs/codec.js";
import { LONGEST_PIECE } from "../src/codecs/runtime.js";
import { WIDEN_START_SIZE } from "../src/codecs/single-byte.js";
import { LONGEST_INPUT } from "../src/codecs/widen.generated.js";
import { codecOf, codePageOf, encodingOf, fallbackCodecOf } from "../src/encodings.js";

const codec = (encoding) => codecOf("f", encoding, undefined);
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function standard(encoding, data, replace) {
  try {
    return new StandardDecoder(encoding, { fatal: !replace, ignoreBOM: true }).decode(data);
  } catch {
    return Undecodable.Invalid;
  }
}

function expectStandard(encoding, data) {
  for (const replace of [false, true])
    expect(codec(encoding).decode(data, replace)).toBe(standard(encoding, data, replace));
}

// The kernel starts part-way through, so the first sizes are decoded both without it and with it.
test.each([1, 256, WIDEN_START_SIZE, 1, 15, 17, 256, LONGEST_INPUT, LONGEST_INPUT + 1])(
  "single-byte code pages read %i bytes as the standard does",
  (length) => {
    const data = Uint8Array.from({ length }, (_, i) => 0xaa + i);
    for (const page of [874, 1251, 1252, 1253, 1255]) expectStandard(`windows-${page}`, data);
    expectStandard("koi8-u", data);
  },
);

test("the kernel ignores what an earlier call left after its input", () => {
  codec("windows-1253").decode(new Uint8Array(WIDEN_START_SIZE).fill(0xaa), true);
  expect(codec("windows-1253").decode(bytes(0xe1), false)).toBe("α");
});

test.each(["utf-8", "utf-16le", "utf-16be", "shift_jis", "euc-jp", "euc-kr"])(
  "%s reads good and bad bytes as the standard does",
  (encoding) => {
    const alphabet = encoding.startsWith("utf")
      ? [0, 0x41, 0x80, 0xa9, 0xbb, 0xbf, 0xc3, 0xd8, 0xdc, 0xef, 0xf0, 0xff]
      : [0x41, 0x1a, 0x7c, 0x80, 0x81, 0x8e, 0x8f, 0xa1, 0xaa, 0xb0, 0xc9, 0xff];
    fc.assert(fc.property(bytesOf(alphabet, 8), (data) => expectStandard(encoding, data)));
    for (const byte of EVERY_BYTE) expectStandard(encoding, bytes(byte));
  },
);

test.each([
  ["utf-32le", bytes(0xe9, 0, 0, 0, 0, 0xf6, 1, 0), "é😀"],
  ["utf-32be", bytes(0, 1, 0xf6, 0), "😀"],
  ["utf-32be", bytes(0, 0x11, 0, 0), Undecodable.Invalid],
  ["utf-32be", bytes(0, 0, 0xd8, 0), Undecodable.Invalid],
  ["utf-32be", bytes(0, 0, 0), Undecodable.Invalid],
  ["euc-kr", bytes(0x8c, 0x63, 0xc1, 0x64), "똠햏"],
  ["gbk", bytes(0x94, 0x39, 0xfc, 0x36), "😀"],
  ["big5", bytes(0xa4, 0x40, 0xf9, 0xfe), "一\uffed"],
])("%s reads %j", (encoding, data, text) => {
  expect(codec(encoding).decode(data, false)).toBe(text);
});

test.each([
  ["utf-8", bytes("a", 0xe2, 0x82)],
  ["utf-16le", bytes("a", 0, 0x3d, 0xd8)],
  ["utf-32le", bytes("a", 0, 0, 0, "b")],
  ["shift_jis", bytes("a", 0x83)],
])("in %s, only decodeStart leaves out a character that is cut short", (encoding, data) => {
  const { Invalid } = Undecodable;
  const each = codec(encoding);
  expect([each.decodeStart(data, false), each.decode(data, false)]).toEqual(["a", Invalid]);
});

test("an input longer than a decoder takes at once is read whole", () => {
  const text = `a${"😀".repeat(LONGEST_PIECE / 4)}`;
  expect(codec("utf-16be").decode(Buffer.from(text, "utf16le").swap16(), false) === text).toBe(
    true,
  );
});

test("a fallback reads only what is not UTF-8, even when bad bytes may be replaced", () => {
  const either = fallbackCodecOf("f", "windows-1253", undefined);
  expect([
    either.decode(bytes("é"), true),
    either.decode(bytes(0xe1), true),
    either.decode(bytes(0xaa), true),
    either.decode(bytes(0xaa), false),
    either.decodeStart(bytes("é", 0xe1), true),
    either.decodeStart(bytes(0xe1, 0xe1), true),
  ]).toEqual(["é", "α", "\ufffd", Undecodable.Invalid, "é", "αα"]);
});

test("a label becomes its standard name", () => {
  const labels = [" UTF8", "latin1", "CP932", "utf16be", "utf32", "bytes"];
  expect(labels.map((label) => encodingOf("f", label, undefined)).join()).toBe(
    "utf-8,windows-1252,shift_jis,utf-16be,utf-32le,bytes",
  );
  expect(() => encodingOf("f", "constructor", undefined)).toThrow(/encoding must be a label/);
});

test("only a single-byte code page can be a fallback", () => {
  expect(codePageOf("f", "cp1251", undefined)).toBe("windows-1251");
  for (const label of ["utf-8", "utf-16", "big5", "gbk", "bytes", "nonsense"])
    expect(() => codePageOf("f", label, undefined)).toThrow(/fallback must be a single-byte/);
});
