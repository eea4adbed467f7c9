import { appendFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { FIRST_READ } from "@ft/input";
import { bytes, scratch, until } from "@ft/testing";
import { expect, test } from "vitest";
import {
  countLines,
  getNextLine,
  LineError,
  LineStream,
  readLines,
  readLinesAsync,
  readLinesReverse,
  release,
} from "../src/index.js";
import { checkedOver } from "../src/options.js";
import { collect, streamed, thrownBy } from "./model.js";

const temp = scratch();
const lines = (source, options) => [...readLines(source, options)];

test("hold resumes a file that is being written", () => {
  const path = temp.file("one\ntw");
  const first = readLines(path, { unfinishedLine: "hold" });
  expect([[...first], first.offset]).toEqual([["one"], 4]);
  appendFileSync(path, "o\nthree\n");
  expect(lines(path, { start: first.offset, unfinishedLine: "hold" })).toEqual(["two", "three"]);
});

test("bareCr: a CR is data, or ends its line without waiting", async () => {
  expect(lines(bytes("a\rb\r\nc\r"), { bareCr: "data" })).toEqual(["a\rb", "c\r"]);
  const source = new PassThrough();
  const reader = readLinesAsync(source, { bareCr: "end-now" });
  source.write("10%\r");
  expect(await reader.readLine()).toBe("10%");
  source.end("\ndone\r");
  expect(await collect(reader)).toEqual(["done"]);
});

test("tidy drops what tools leave behind, and only there", () => {
  const data = bytes("\ufeffa\n\ufeffb\ufeff\n\0\0\0c\0\x1a\n\0\nd\x1a");
  expect(lines(data, { tidy: true })).toEqual(["a", "b\ufeff", "c\0\x1a", "", "d"]);
  expect(lines(bytes("a\r\n\x1a"), { tidy: true })).toEqual(["a"]);
  expect(lines(bytes("a\0\0\ufeffb"), { tidy: true, delimiter: "\0" })).toEqual(["a", "", "b"]);
});

test.each([
  [() => readLines(bytes(), { bareCr: "end-now", keepEnds: true }), /bareCr .*keepEnds/],
  [() => readLines(bytes(), { bareCr: "data", delimiter: "\n" }), /bareCr .*delimiter/],
  [() => readLines(bytes(), { unfinishedLine: "drop" }), /unfinishedLine must be one of/],
  [() => readLines(bytes(), { tidy: 1 }), /tidy must be/],
  [() => readLines(bytes(), { decoder: new TextDecoder() }), /decoder must be a function/],
  [() => readLines(bytes(), { keepOpen: true }), /got "keepOpen"/],
  [() => readLinesAsync("a", { keepOpen: true }), /keepOpen .*stream/],
  [() => new LineStream({ keepOpen: true }), /got "keepOpen"/],
  [() => getNextLine(0, { bareCr: "data" }), /got "bareCr"/],
])("an option that has no meaning is refused by name (%#)", (call, message) => {
  expect(call).toThrow(message);
});

test("a FileHandle is lent, and is never read once it is closed", async () => {
  const path = temp.file("a\nb\n");
  const reads = [
    (handle) => lines(handle),
    (handle) => collect(readLinesAsync(handle)),
    (handle) => [...readLinesReverse(handle)].reverse(),
    (handle) => [getNextLine(handle).trim(), `${Buffer.from(release(handle))}`.trim()],
  ];
  for (const read of reads) {
    const handle = await open(path);
    expect([await read(handle), (await handle.stat()).size]).toEqual([["a", "b"], 4]);
    const late = readLines(handle);
    await handle.close();
    expect(thrownBy(() => late.readLine()).code).toBe("EBADF");
  }
  const handle = await open(path);
  expect(await collect(readLinesAsync(handle.readableWebStream()))).toEqual(["a", "b"]);
  await handle.close();
});

test("readLinesAsync takes what readLines does, and ArrayBuffers and URLs of any realm", async () => {
  const { href, protocol } = pathToFileURL(temp.file("a\nb"));
  const foreign = runInNewContext("Uint8Array.of(97, 10, 98).buffer");
  for (const source of [
    bytes("a\nb"),
    [bytes("a\n"), bytes("b")],
    streamed([foreign]),
    { href, protocol },
  ]) {
    expect(await collect(readLinesAsync(source))).toEqual(["a", "b"]);
  }
  expect(await collect(readLinesAsync(bytes("a\nb"), { start: 1 }))).toEqual(["b"]);
});

test.each([FIRST_READ - 1, FIRST_READ, FIRST_READ + 1])(
  "a path of %i bytes is read ahead, and what is appended meanwhile is still seen",
  async (size) => {
    const path = temp.file("a\n".padEnd(size, "b"));
    const reader = readLinesAsync(path);
    expect(await reader.readLine()).toBe("a");
    await until(() => !process.getActiveResourcesInfo().includes("FSReqCallback"));
    appendFileSync(path, "c\n");
    expect(await collect(reader)).toEqual([`${"b".repeat(size - 2)}c`]);
  },
);

test("a LineError names its path", async () => {
  const path = temp.file(bytes(0xff, "\n"));
  const error = { path, message: expect.stringContaining(`${path}: line 1`) };
  expect(thrownBy(() => lines(pathToFileURL(path)))).toMatchObject(error);
  expect(thrownBy(() => readLinesReverse(path).readLine())).toMatchObject(error);
  expect(thrownBy(() => countLines(path, { maxLineBytes: 0 }))).toMatchObject(error);
  await expect(collect(readLinesAsync(path))).rejects.toMatchObject(error);
  expect(thrownBy(() => lines(bytes(0xff)))).not.toHaveProperty("path");
});

test("a source that throws a LineError of its own stays failed", async () => {
  function* relay() {
    for (const line of readLines(bytes("a\n", 0xff, "\nc\n"))) yield bytes(line, "\n");
  }
  for (const reader of [readLines(relay()), readLinesAsync(streamed(relay()))]) {
    expect(await reader.readLine()).toBe("a");
    await expect(async () => reader.readLine()).rejects.toThrow(LineError);
    await expect(async () => reader.readLine()).rejects.toThrow(/source has failed.*line 2/);
  }
});

test("a synchronous reader inherits what the runtime's iterators do", () => {
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  for (const reader of [readLines(bytes()), readLinesReverse(temp.file(""))]) {
    expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, reader)).toBe(true);
    reader.close();
  }
});

test("no options come to the same as an empty object", () => {
  expect(checkedOver("f", undefined, [])).toStrictEqual(checkedOver("f", {}, []));
});

test.each([
  ["cp874", [0xa1], "ก"],
  ["cp932", [0x82, 0xa0], "あ"],
  ["cp936", [0xd6, 0xd0], "中"],
  ["cp949", [0xb0, 0xa1], "가"],
  ["cp950", [0xa4, 0xa4], "中"],
  ["cp65001", [0xc3, 0xa9], "é"],
  ["UTF16", [0xe9, 0], "é"],
  ["ucs2", [0xe9, 0], "é"],
  ["utf16le", [0xe9, 0], "é"],
  ["utf16be", [0, 0xe9], "é"],
  ["utf-32", [0xe9, 0, 0, 0], "é"],
  ["utf32", [0xe9, 0, 0, 0], "é"],
  ["utf32le", [0xe9, 0, 0, 0], "é"],
  ["utf32be", [0, 0, 0, 0xe9], "é"],
])("%s names an encoding", (encoding, data, text) => {
  expect([...readLines(Uint8Array.from(data), { encoding })]).toEqual([text]);
});
