import zlib from "node:zlib";
import { bytes } from "@ft/testing";
import { describe, expect, test } from "vitest";
import { streamSource } from "../src/async/streams.js";
import { StrayBytes } from "../src/compressed/compressed-input.js";
import { DecompressingSource } from "../src/compressed/decompressing-source.js";
import { drain, piecesOf, settings, textOf } from "./sources.js";

function open(data, size = 1000) {
  const raw = () => streamSource("f", piecesOf(data, size), "", undefined, settings());
  return new DecompressingSource(raw(), raw, settings());
}

const { gzipSync, zstdCompressSync } = zlib;
const TEXT = Array.from({ length: 300 }, (_, i) => `line ${i}\n`).join("");

test.each(["", "a", "BZh is not bzip2", TEXT])(
  "plain bytes stay as they are (%#)",
  async (text) => {
    const source = open(bytes(text), 2);
    expect(await textOf(source)).toBe(text);
    expect([source.staysCompressed, source.compressedOffset]).toEqual([false, undefined]);
  },
);

test("a format that it cannot read stays compressed, and says so", async () => {
  const source = open(bytes(0xfd, "7zXZ\0rest"));
  expect([await textOf(source), source.staysCompressed]).toEqual(["\xfd7zXZ\0rest", true]);
});

describe.each([["gzip", gzipSync], ...(zstdCompressSync ? [["zstd", zstdCompressSync]] : [])])(
  "%s",
  (_, compress) => {
    test.each([1, 7, 100_000])("several parts are one input, in pieces of %i", async (size) => {
      const data = Buffer.concat([compress(TEXT), compress(""), compress("end")]);
      const source = open(data, size);
      expect([await textOf(source), source.compressedOffset]).toEqual([`${TEXT}end`, data.length]);
    });

    test("data that is cut short is an error", async () => {
      const { data, error } = await drain(open(compress(TEXT).subarray(0, -2)));
      expect([TEXT.startsWith(data), error.code]).toEqual([true, "Z_BUF_ERROR"]);
    });

    test("stray bytes are an error after all that is whole", async () => {
      const { data, error } = await drain(open(Buffer.concat([compress(TEXT), bytes("junk")])));
      expect([`${data}`, error.constructor]).toEqual([TEXT, StrayBytes]);
    });
  },
);

test("gzip's optional fields and padding are skipped", async () => {
  const plain = gzipSync("text");
  const fields = [2, 0, "xy", "name\0", "comment\0", 0, 0];
  const data = bytes(0x1f, 0x8b, 8, 30, ...plain.subarray(4, 10), ...fields, ...plain.subarray(10));
  expect(await textOf(open(Buffer.concat([data, Buffer.alloc(9), plain])))).toBe("texttext");
});

test.each([
  ["checksum", 8],
  ["size", 4],
])("a wrong %s in gzip's trailer is an error", async (_, fromEnd) => {
  const data = gzipSync(TEXT);
  data[data.length - fromEnd] ^= 1;
  await expect(textOf(open(data))).rejects.toThrow(/checksum is wrong/);
});

test("all that comes before a corrupt deflate block is filled, once", async () => {
  const text = TEXT.repeat(100);
  const good = gzipSync(text, { finishFlush: zlib.constants.Z_FULL_FLUSH });
  const { data, error } = await drain(open(Buffer.concat([good, bytes(7, 7, 7)]), 100_000));
  expect([`${data}` === text, error.code]).toEqual([true, "Z_DATA_ERROR"]);
});
