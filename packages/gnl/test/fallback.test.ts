import { appendFileSync, closeSync, openSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding.js";
import { FallbackCodec } from "@ft/encoding";
import { LEND_RUN } from "@ft/internal";
import { bytes, bytesOf, scratch } from "@ft/testing";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  countLines,
  followLines,
  getNextLine,
  LineStream,
  readFiles,
  readLines,
  readLinesAsync,
  readLinesReverse,
  release,
} from "../src/index.js";
import { Cutter } from "../src/lines/cutter.js";
import { readLinesAsync as readInBrowser } from "../src/web.js";
import { collect, thrownBy } from "./model.js";

const temp = scratch();
afterEach(() => vi.restoreAllMocks());

const WESTERN = { fallback: "windows-1252" };
const MIXED = bytes("café €\ncaf", 0xe9, " ", 0x80, "\nplain\n");
const LINES = ["café €", "café €", "plain"];
const lines = (source, options) => [...readLines(source, { ...WESTERN, ...options })];
const repeated = (data, count) => Buffer.concat(Array(count).fill(data));

test("every reader takes it", async () => {
  const path = temp.file(MIXED);
  expect(lines(path)).toEqual(LINES);
  expect([...readLinesReverse(path, WESTERN)].reverse()).toEqual(LINES);
  expect(countLines(path, { ...WESTERN, containing: "é €" })).toBe(2);
  for (const reader of [
    readLinesAsync(path, WESTERN),
    readInBrowser(new Blob([MIXED]), WESTERN),
    readFiles([temp.file(gzipSync(MIXED))], WESTERN),
    new Blob([MIXED]).stream().pipeThrough(new LineStream(WESTERN)),
  ]) {
    expect(await collect(reader)).toEqual(LINES);
  }
  const fd = openSync(path, "r");
  expect(LINES.map(() => getNextLine(fd, WESTERN))).toEqual(LINES.map((line) => `${line}\n`));
  release(fd);
  closeSync(fd);
});

test("a follower decides each line when it is whole, and does not wait for the next", async () => {
  const path = temp.file(Buffer.concat([MIXED, bytes("th", 0xc3)]));
  const log = followLines(path, { ...WESTERN, last: 2, pollInterval: 5 });
  expect([await log.readLine(), await log.readLine()]).toEqual(LINES.slice(1));
  const next = log.readLine();
  appendFileSync(path, bytes(0xa9, "\nth", 0xe9, "\n"));
  expect([await next, await log.readLine()]).toEqual(["thé", "thé"]);
  await log.close();
});

test("any bytes give what a decoder gives for each line alone, and containing agrees", () => {
  const alphabet = [0x0a, 0x0a, 0x61, 0x61, 0x80, 0x82, 0xa9, 0xaa, 0xac, 0xc3, 0xc3, 0xe2, 0xe9];
  fc.assert(
    fc.property(
      bytesOf(alphabet, 60),
      fc.constantFrom("windows-1252", "windows-1251", "windows-1253"),
      fc.constantFrom("", "a", "é", "Ã", "©", "Ã©", "€", "Г", "a€", "\ufffd", "中"),
      fc.boolean(),
      (data, fallback, containing, detach) => {
        const each = Buffer.from(data)
          .latin1Slice()
          .split("\n")
          .map((line) => {
            const own = Buffer.from(line, "latin1");
            const isUtf8 = Buffer.from(own.toString()).equals(own);
            return new StandardDecoder(isUtf8 ? "utf-8" : fallback).decode(own);
          });
        const options = { fallback, containing, detach, invalid: "replace" };
        expect(lines(bytes(...data, "\n"), options)).toEqual(
          each.filter((line) => line.includes(containing)),
        );
      },
    ),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

test("one line of either encoding is right among many of the other", () => {
  const [modern, old] = [bytes("café\r\n"), bytes("caf", 0xe9, "\r\n")];
  for (const [many, one] of [
    [modern, old],
    [old, modern],
  ]) {
    const data = Buffer.concat([repeated(many, 30_000), one, repeated(many, 30_000)]);
    expect(new Set(lines(data))).toEqual(new Set(["café"]));
    expect(countLines(data, { ...WESTERN, containing: "fé" })).toBe(60_001);
    expect(countLines(data, { ...WESTERN, containing: "Ã" })).toBe(0);
  }
});

test("UTF-8 still needs no Cutter, and is still lent", () => {
  const look = vi.spyOn(Cutter.prototype, "look");
  expect(lines(bytes("a line of an ordinary log, with words\n".repeat(9000)))).toHaveLength(9000);
  const reader = readLines(bytes("café\r\nthé\r\n"), WESTERN);
  reader[LEND_RUN]();
  expect(reader.readLine()).toBe("café");
  expect(reader[LEND_RUN]()).toMatchObject({ size: 13, used: 7, isAscii: false });
  expect(look).not.toHaveBeenCalled();
});

test("a file that is all in the code page is decoded in blocks", () => {
  const decode = vi.spyOn(FallbackCodec.prototype, "decode");
  // É” looks like UTF-8, but the line does not.
  const data = repeated(bytes(0x93, "CAF", 0xc9, 0x94, " au lait\n"), 20_000);
  expect(lines(data)).toEqual(Array(20_000).fill("“CAFÉ” au lait"));
  expect(decode.mock.calls.length).toBeLessThan(10);
});

test("a byte-order mark is obeyed, and after UTF-8's each line is still decided", () => {
  expect(lines(bytes("\ufeff", ...MIXED))).toEqual(LINES);
  expect(lines(bytes("\ufeffcaf", 0xe9))).toEqual(["café"]);
  expect(lines(Buffer.from("\ufeffcafé\n€", "utf16le"))).toEqual(["café", "€"]);
});

test.each([
  ["utf-16le", Buffer.from("café\nthé\n", "utf16le")],
  ["utf-16be", Buffer.from("café\nthé\n", "utf16le").swap16()],
  ["utf-16le", Buffer.from("高速道路\n高速道路\n", "utf16le")],
  ["utf-16le", bytes("a\n", ...Buffer.from("\ufeffcafé\r\n", "utf16le"))],
  ["gzip", gzipSync(MIXED)],
])("%s is still rejected", (looksLike, data) => {
  expect(thrownBy(() => lines(data))).toMatchObject({ code: "ERR_INVALID_ENCODING", looksLike });
});

test("invalid is about a line that neither encoding can read", () => {
  const data = bytes("α\n", 0xe1, 0xaa, "\n");
  expect(() => lines(data, { fallback: "windows-1253" })).toThrow(
    /line 2 .* is not valid utf-8 or windows-1253.*check fallback/,
  );
  expect(lines(data, { fallback: "windows-1253", invalid: "replace" })).toEqual(["α", "α\ufffd"]);
});

test("a truncated line is decided by the bytes that are kept", () => {
  const data = bytes("ééé\n", 0xe9, "t", 0xe9, " chaud\n");
  expect(lines(data, { maxLineBytes: 3, longLine: "truncate" })).toEqual(["é", "été"]);
});

test("a decoder reads the code page, and need not know UTF-8", () => {
  class Dos {
    constructor(label) {
      if (label !== "cp850") throw new RangeError("unknown");
    }
    decode(data) {
      return Buffer.from(data).latin1Slice().replaceAll("\x82", "é");
    }
  }
  const options = { fallback: "cp850", decoder: Dos };
  const data = bytes("thé\nth", 0x82, "\nx\n");
  expect(lines(data, options)).toEqual(["thé", "thé", "x"]);
  expect(lines(data, { ...options, containing: "é" })).toEqual(["thé", "thé"]);
  expect(lines(Buffer.from("\ufeffthé", "utf16le"), options)).toEqual(["thé"]);
});

test("readers with different fallbacks do not share a format", () => {
  const read = (fallback) => lines(bytes(0xe9), { fallback });
  expect(["latin1", "cp1251"].flatMap(read)).toEqual(["é", "й"]);
  expect(() => read(undefined)).toThrow(/not valid utf-8/);
});

describe("the error for a code page", () => {
  test.each([
    [MIXED, LINES],
    [bytes("thé\ncaf", 0xe9), ["thé", "café"]],
  ])("names this cure first, and following it gives the right lines", (data, right) => {
    const { message, looksLike } = thrownBy(() => [...readLines(data)]);
    const [, name, value] = /pass (\w+): "(.*?)"/.exec(message);
    expect([looksLike, name]).toEqual(["code-page", "fallback"]);
    expect([...readLines(data, { [name]: value })]).toEqual(right);
  });

  test("says to drop an encoding that was passed", () => {
    expect(() => [...readLines(MIXED, { encoding: "utf-8" })]).toThrow(
      /fallback.* in place of encoding/,
    );
  });
});

test.each([
  [{ encoding: "utf-8" }, RangeError, /encoding must be left out when there is a fallback/],
  [{ encoding: "bytes" }, RangeError, /encoding must be left out/],
  [{ fallback: 1252 }, TypeError, /fallback must be a single-byte code page.*got 1252/],
  [{ fallback: null }, TypeError, /fallback must be/],
  [{ fallback: "" }, RangeError, /fallback must be/],
  [{ fallback: "cp850" }, RangeError, /fallback must be.*pass a decoder/],
  [
    { fallback: "cp850", decoder: TextDecoder },
    RangeError,
    /fallback must be a label that decoder/,
  ],
  ...["utf-8", "utf-16le", "utf32", "cp932", "gbk", "iso-2022-jp", "bytes"].map((fallback) => [
    { fallback },
    RangeError,
    /fallback must be a single-byte.*as encoding/,
  ]),
  [{ delimiter: "§" }, RangeError, /delimiter must be ASCII when there is a fallback/],
  [{ delimiter: bytes(0x80) }, RangeError, /delimiter must be ASCII/],
])("%j is rejected at the call", (options, type, message) => {
  const error = thrownBy(() => readLines(MIXED, { ...WESTERN, ...options }));
  expect([error.constructor, error.message]).toEqual([type, expect.stringMatching(message)]);
});

test("binary data after some text is rejected, though a NUL may end a record", () => {
  const fallback = "windows-1252";
  const appended = Buffer.concat([Buffer.from("a\n"), gzipSync("b\n")]);
  expect(() => [...readLines(appended, { fallback })]).toThrow("It has NULs");
  const records = Buffer.from("th\xe9\0", "latin1");
  expect([
    ...readLines(records, { fallback, delimiter: "\0", keepEnds: true, bufferSize: 1 }),
  ]).toEqual(["thé\0"]);
});
