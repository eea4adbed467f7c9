import { closeSync, fstatSync, openSync, readdirSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { LONG_SAMPLE } from "@ft/encoding";
import { bytes, isLarge, posixTest, scratch } from "@ft/testing";
import { describe, expect, test } from "vitest";
import {
  countLines,
  LineError,
  readLines,
  readLinesAsync,
  readLinesReverse,
} from "../src/index.js";
import { BLOCK_SIZE } from "../src/simd/kernel.js";
import { thrownBy } from "./model.js";

const temp = scratch();
const lines = (source, options) => [...readLines(source, options)];
const openCount = () => readdirSync("/dev/fd").length;

test.each([
  ["CR, then LF", [bytes("a\r"), bytes("\nb\n")], {}, ["a", "b"]],
  ["a cut character", [bytes(0xc3), bytes(0xa9, 0x0a)], {}, ["é"]],
  ["a cut-off last character", [bytes(0x61, 0xe2, 0x82)], { invalid: "replace" }, ["a\ufffd"]],
  ["two marks", [bytes(0xef), bytes(0xbb, 0xbf, "1\n\ufeff2")], {}, ["1", "\ufeff2"]],
  ["a mark in bytes", [bytes("\ufeffa")], { encoding: "bytes" }, [bytes("\ufeffa")]],
  ["a mark alone", [bytes("\ufeff")], {}, []],
  ["U+2028", [bytes('"a\u2028b"\n')], {}, ['"a\u2028b"']],
  [
    "a false start of the delimiter",
    [bytes("xab"), bytes("abacy")],
    { delimiter: "abac" },
    ["xab", "y"],
  ],
  [
    "a delimiter of bytes",
    [bytes("é", 0xff, "b", 0xff, "c")],
    { delimiter: bytes(0xff) },
    ["é", "b", "c"],
  ],
  ["windows-1252", [bytes(0x80, 0x92, 0xff)], { encoding: "windows-1252" }, ["€’ÿ"]],
  ["utf-16 in the other byte order", [bytes(0xfe, 0xff, 0, "a")], { encoding: "utf-16" }, ["a"]],
  [
    "Big5 with | inside a character",
    [bytes(0xa5, "||a")],
    { encoding: "big5", delimiter: "|" },
    ["四", "a"],
  ],
  ["blank lines and trailing spaces", [bytes("\n a \n\n")], {}, ["", " a ", ""]],
  ["NUL as data", [bytes("a\0b\n\0\n")], {}, ["a\0b", "\0"]],
  ["nothing", [], {}, []],
])("%s", (_, chunks, options, expected) => {
  expect(lines(chunks, options)).toEqual(expected);
});

test.each([1, 100])(
  "ISO-2022-JP keeps its state from line to line, at buffer size %i",
  (bufferSize) => {
    const data = bytes("\x1b$B%]\x1b(J\\|\\\n\\\x1b(B|\\");
    const options = { encoding: "iso-2022-jp", bufferSize };
    expect(lines(data, options)).toEqual(["ポ¥|¥", "¥|\\"]);
    expect(lines(data, { ...options, delimiter: "|" })).toEqual(["ポ¥", "¥\n¥", "\\"]);
    expect(lines(data, { ...options, delimiter: "%" })).toEqual(["ポ¥|¥\n¥|\\"]);
  },
);

test.each(["\n", "\r\n", "\r"])("lines and offsets hold across blocks, with %j", (ending) => {
  const text = Array.from({ length: 3000 }, (_, i) => (i < 1500 ? "x" : "é").repeat(i % 97));
  for (const size of [BLOCK_SIZE - 2, BLOCK_SIZE - 1, BLOCK_SIZE, 300_000])
    text.push("y".repeat(size), "z");
  const reader = readLines(temp.file(text.join(ending) + ending));
  let offset = 0;
  const expected = text.map((line) => {
    offset += Buffer.byteLength(line + ending);
    return [line, offset];
  });
  expect(Array.from(reader, (line) => [line, reader.offset])).toEqual(expected);
});

test("lines of bytes stay valid, and detached ones own their memory", () => {
  const text = Array.from({ length: 20_000 }, (_, i) => `line ${i}`);
  const path = temp.file(text.join("\n"));
  expect(
    lines(path, { encoding: "bytes", bufferSize: 999 }).map((line) => `${Buffer.from(line)}`),
  ).toEqual(text);
  expect(lines(path, { encoding: "bytes", detach: true })[1].buffer.byteLength).toBe(6);
});

test("every kind of source", () => {
  const path = temp.file("a\nb");
  const shared = new Uint8Array(new SharedArrayBuffer(4), 1);
  shared.set(bytes("a\nb"));
  for (const source of [
    path,
    pathToFileURL(path),
    openSync(path, "r"),
    shared,
    runInNewContext("Uint8Array.of(97, 10, 98)"),
  ]) {
    expect(lines(source)).toEqual(["a", "b"]);
  }
  expect(thrownBy(() => readLines(temp.path())).code).toBe("ENOENT");
  expect(thrownBy(() => lines(temp.dir)).code).toBe("EISDIR");
});

describe("an error names the line, the cause and the cure", () => {
  const le = (text) => Buffer.from(text, "utf16le");
  test.each([
    [
      "a code page",
      bytes("ok\ncaf", 0xe9, "\n"),
      /line 2 \(at byte 3\).*legacy code page.*"windows-1252".*invalid: "replace"/,
    ],
    ["a cut-off character", bytes(0x61, 0xe2, 0x82), /line 1 .*not valid utf-8/],
    ["gzip", gzipSync("a\n"), /line 1 .*gzip.*createGunzip/],
    ["UTF-16LE", le("ab\ncd\n"), /line 1 .*UTF-16 without a byte-order mark.*encoding: "utf-16le"/],
    ["UTF-16BE", le("ab\ncd\n").swap16(), /line 1 .*UTF-16 without/],
    ["UTF-16 after a blank line", le("\nab\n"), /line 2 .*UTF-16 without/],
    ["UTF-16 with a dash", le("before — after\n"), /line 1 .*UTF-16 without/],
    ["UTF-16 with a euro sign", le("€1\n"), /line 1 .*UTF-16 without/],
    ["UTF-32LE", bytes("a", 0, 0, 0, "\n", 0, 0, 0), /UTF-32/],
    ["UTF-32BE", bytes(0, 0, 0, "a", 0, 0, 0, "\n"), /UTF-32/],
  ])("%s", (_, data, message) => {
    const error = thrownBy(() => lines(data));
    expect(error).toBeInstanceOf(LineError);
    expect(error).toMatchObject({
      code: "ERR_INVALID_ENCODING",
      message: expect.stringMatching(message),
    });
  });

  test("only a long first line may have characters with no NUL and still count as UTF-16", () => {
    const ofSize = (size) => le("—".padEnd(size / 2, "a"));
    expect(lines(ofSize(LONG_SAMPLE - 2))).toEqual([`${ofSize(LONG_SAMPLE - 2)}`]);
    expect(() => lines(ofSize(LONG_SAMPLE))).toThrow(/UTF-16 without/);
  });

  test("UTF-16 without a mark is noticed from the middle and the end too, unless told otherwise", () => {
    const path = temp.file(le("ab\ncd\n".repeat(20_000)));
    expect(() => lines(path, { start: 1000 })).toThrow(/UTF-16 without/);
    for (const bufferSize of [10, 1e6])
      expect(() => readLinesReverse(path, { bufferSize }).readLine()).toThrow(/UTF-16 without/);
    expect(lines(path, { encoding: "utf-8" })[0]).toBe("a\0b\0");
    expect(() => lines(path, { delimiter: "\n" })).toThrow(/UTF-16 without/);
  });

  test("a long line, however it is cut; the next pull is the next line", () => {
    const data = bytes("abcdef\ng");
    const messages = new Set();
    for (let cut = 0; cut <= data.length; cut++) {
      const reader = readLines([data.subarray(0, cut), data.subarray(cut)], { maxLineBytes: 3 });
      messages.add(thrownBy(() => reader.readLine()).message);
      expect([reader.readLine(), reader.lineNumber]).toEqual(["g", 2]);
    }
    expect([...messages]).toEqual([expect.stringMatching(/line 1 .*maxLineBytes \(3\).*longLine/)]);
  });

  test("bad arguments", () => {
    const wrongValues = [
      { bufferSize: 0 },
      { maxLineBytes: -1 },
      { encoding: "klingon" },
      { delimiter: "" },
      { invalid: "ignore" },
      { longLine: "split" },
      { start: 1.5 },
      { start: 2, end: 1 },
      { timeout: -1 },
      { delimiter: "\ud83d" },
      { encoding: "latin1", delimiter: "😀" },
      { encoding: "utf-16le", delimiter: bytes(10) },
    ];
    for (const options of wrongValues)
      expect(() => readLines(bytes(), options)).toThrow(RangeError);
    for (const options of [
      { keepEnds: 1 },
      { delimiter: /\n/ },
      { maxLength: 1 },
      { encoding: null },
      "utf8",
    ]) {
      expect(() => readLines(bytes(), options)).toThrow(TypeError);
    }
    expect(() => readLines(null)).toThrow(/^readLines: source must be/);
    expect(() => lines(["a"])).toThrow('readLines: each chunk must be a Uint8Array, got "a"');
    expect(() => readLines([], { start: 1 })).toThrow(/start and end need a regular file/);
  });
});

describe("closing", () => {
  posixTest("no descriptor leaks, however a loop ends", () => {
    const [good, bad] = [temp.file("a\nb\n"), temp.file(bytes(0xff, "\n"))];
    const before = openCount();
    for (let i = 0; i < 5000; i++) for (const _ of readLines(good)) break;
    for (const read of [readLines, readLinesReverse]) {
      expect([...read(good)]).toHaveLength(2);
      expect(() => [...read(bad)]).toThrow(LineError);
      expect(() => [...read(temp.dir)]).toThrow(/directory/);
      read(good)[Symbol.dispose]();
    }
    expect(openCount()).toBe(before);
  });

  test("a lent descriptor stays open, and closing twice is fine", () => {
    const fd = openSync(temp.file("a\nb\nc\nd\n"), "r");
    const reader = readLines(fd);
    expect([reader.readLine(), reader.readLine()]).toEqual(["a", "b"]);
    reader.close();
    reader.close();
    expect([reader.readLine(), reader.offset, fstatSync(fd).size]).toEqual([null, 4, 8]);
  });

  test("after a loop throws, a reader goes on or says why it cannot; it never feigns the end", () => {
    const data = bytes(0xff, "\nb\n");
    const [inMemory, opened] = [readLines(data), readLines(temp.file(data))];
    for (const reader of [inMemory, opened]) expect(() => [...reader]).toThrow(LineError);
    expect(inMemory.readLine()).toBe("b");
    expect(() => opened.readLine()).toThrow(/closed its source.*readLine\(\)/);
  });

  test("an iterable is read no further than needed, and is returned", () => {
    const log = [];
    function* source() {
      try {
        yield bytes("a\n");
        log.push("read ahead");
      } finally {
        log.push("returned");
      }
    }
    for (const line of readLines(source())) if (log.push(line)) break;
    expect(log).toEqual(["a", "returned"]);
  });
});

describe("ranges and reverse reads", () => {
  test("offset resumes, in both directions", () => {
    const path = temp.file("\ufeffé\r\nb\r\nc\r\n");
    const [forwards, backwards] = [readLines(path), readLinesReverse(path)];
    expect([forwards.readLine(), ...readLines(path, { start: forwards.offset })]).toEqual([
      "é",
      "b",
      "c",
    ]);
    expect([backwards.readLine(), ...readLinesReverse(path, { end: backwards.offset })]).toEqual([
      "c",
      "b",
      "é",
    ]);
    for (const reader of [forwards, backwards]) reader.close();
  });

  test("an error in a range says that its number counts from there", () => {
    expect(() => lines(bytes("a\nb\n", 0xff), { start: 1 })).toThrow(
      /line 2 of the range \(at byte 4\)/,
    );
  });

  test("a reverse reader counts from the end, skipped lines too", () => {
    const path = temp.file(bytes("a\n", 0xff, "\nc\nlong\n"));
    const reader = readLinesReverse(path, { maxLineBytes: 1, longLine: "skip", bufferSize: 3 });
    expect([reader.readLine(), reader.lineNumber]).toEqual(["c", 2]);
    expect(() => reader.readLine()).toThrow(/line 3 from the end \(at byte 2\)/);
    expect([reader.readLine(), reader.lineNumber, reader.readLine()]).toEqual(["a", 4, null]);
  });

  posixTest("offsets are right past 4 GiB, and only what is needed is read", () => {
    const path = temp.path();
    const fd = openSync(path, "w");
    const far = 2 ** 32 + 5;
    writeSync(fd, "head\n");
    writeSync(fd, "\né\nlast\n", far);
    closeSync(fd);
    const ranged = readLines(path, { start: far - 10 });
    expect([ranged.readLine(), ranged.offset]).toEqual(["é", far + 4]);
    const reversed = readLinesReverse(path);
    expect([reversed.readLine(), reversed.offset]).toEqual(["last", far + 4]);
    expect(lines(path, { start: 100, end: 200 })).toEqual([]);
    for (const reader of [ranged, reversed]) reader.close();
    if (!isLarge) return;
    const skipping = readLines(path, { maxLineBytes: 10, longLine: "skip", bufferSize: 1 << 20 });
    expect(Array.from(skipping, (line) => [line, skipping.lineNumber, skipping.offset])).toEqual([
      ["head", 1, 5],
      ["é", 3, far + 4],
      ["last", 4, far + 9],
    ]);
  });
});

test("every reader names a folder that it was given", async () => {
  const { dir } = temp;
  const errors = [
    thrownBy(() => [...readLines(dir)]),
    thrownBy(() => countLines(dir)),
    thrownBy(() => readLines(dir, { last: 1 })),
    thrownBy(() => readLinesReverse(dir)),
    await readLinesAsync(dir)
      .readLine()
      .catch((error) => error),
  ];
  for (const error of errors)
    expect(error).toMatchObject({
      code: "EISDIR",
      path: dir,
      message: expect.stringContaining(dir),
    });
  const fd = openSync(dir, "r");
  expect(thrownBy(() => [...readLines(fd)]).code).toBe("EISDIR");
  closeSync(fd);
});
