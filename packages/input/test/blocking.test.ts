import { appendFileSync, closeSync, openSync, writeSync } from "node:fs";
import { NotText } from "@ft/encoding";
import { bytes, openPipe, posixTest, scratch } from "@ft/testing";
import { afterEach, expect, test, vi } from "vitest";
import { GrowingFile, isSameFile } from "../src/blocking/growing-file.js";
import { openSource } from "../src/blocking/open-source.js";
import { Utf8Source } from "../src/blocking/utf8-source.js";
import { fileOf } from "../src/file.js";
import { fs } from "../src/fs.js";
import { drain, piecesOf, settings, textOf } from "./sources.js";

const temp = scratch();
afterEach(() => vi.restoreAllMocks());

const open = (input, others) => openSource("f", input, fileOf("f", input), settings(others));
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test.each([1, 3, 100])("each source fills all its bytes, %i at a time", async (size) => {
  const data = bytes("abcdefgh");
  for (const input of [temp.file(data), data, [bytes("abcde"), bytes(), bytes("fgh")]]) {
    const source = open(input);
    expect(await textOf(source, size)).toBe("abcdefgh");
    source.close();
  }
});

test("a file is read at the position that is asked for only if it seeks", async () => {
  const fd = openSync(temp.file("abcdef"), "r");
  expect(await textOf(open(fd, { seeks: true }), 2, 3)).toBe("def");
  expect(await textOf(open(fd), 2, 3)).toBe("abcdef");
  closeSync(fd);
});

test("what cannot seek, or is no source, is rejected by name", async () => {
  expect(() => open([], { seeks: true })).toThrow(/regular file, got an iterable/);
  expect(() => open(temp.dir, { seeks: true })).toThrow(/regular file, got a directory/);
  expect(() => open({})).toThrow(/source must be/);
  await expect(textOf(open(["text"]))).rejects.toThrow(/each chunk must be a Uint8Array/);
});

test("closing closes a path and an iterator, and leaves a descriptor open", () => {
  const path = temp.file("");
  const fd = openSync(path, "r");
  const close = vi.spyOn(fs, "closeSync");
  open(fd).close();
  expect(close).not.toHaveBeenCalled();
  open(path).close();
  expect(close).toHaveBeenCalledOnce();
  closeSync(fd);
  const chunks = piecesOf(bytes("ab"), 1);
  open(chunks).close();
  expect(chunks.next().done).toBe(true);
});

test.each([
  ["EINTR", "ab", undefined],
  ["EAGAIN", "ab", undefined],
  ["EOF", "", undefined],
  ["EIO", "", "EIO"],
])("a read that fails with %s comes to %j", async (code, text, thrown) => {
  const source = open(temp.file("ab"));
  vi.spyOn(fs, "readSync").mockImplementationOnce(failing(code));
  const { data, error } = await drain(source);
  source.close();
  expect([`${data}`, error?.code]).toEqual([text, thrown]);
});

posixTest("an empty pipe times out, and can be read again", async () => {
  const { reading, writing } = openPipe(temp.path());
  const source = open(reading, { timeout: 1 });
  await expect(textOf(source)).rejects.toThrow(/ETIMEDOUT/);
  writeSync(writing, "late");
  closeSync(writing);
  expect(await textOf(source)).toBe("late");
  closeSync(reading);
});

test("a growing file goes on after its end, and knows where a sample came from", async () => {
  const path = temp.file("one");
  const fd = openSync(path, "r");
  const file = new GrowingFile(fd, settings());
  expect([await textOf(file), file.isAtEnd]).toEqual(["one", true]);
  appendFileSync(path, "twoone");
  const sample = file.sample(3);
  file.unshift(sample);
  expect(await textOf(file)).toBe("twoone");
  expect([
    file.startedOver(sample, 3, true),
    file.startedOver(bytes("one"), 3, false),
    file.startedOver(bytes("one"), 6, false),
    file.startedOver(bytes("one"), 6, true),
  ]).toEqual([false, true, false, true]);
  closeSync(fd);
});

test("a birth time that follows the change time does not make a file another", () => {
  const file = (birth, birthMayMove) => ({ inode: "1:2", birth, birthMayMove });
  expect(isSameFile(file(1n, true), file(2n, true))).toBe(true);
  expect(isSameFile(file(1n, true), file(1n, false))).toBe(true);
  expect(isSameFile(file(1n, false), file(2n, true))).toBe(false);
});

test.each([
  [bytes("é😀\nb"), 1, 0],
  [bytes("\ufeffé😀\nb"), 1, 3],
  [Buffer.from("\ufeffé😀\nb", "utf16le"), 2, 2],
])("Utf8Source fills UTF-8 without the mark (%#)", async (data, unit, markSize) => {
  for (const input of [data, piecesOf(data, 1)]) {
    const source = new Utf8Source(open(input));
    expect(`${(await drain(source, 4)).data}`).toBe("é😀\nb");
    expect(source).toMatchObject({ unit, markSize });
  }
});

test("Utf8Source rejects compressed data", async () => {
  await expect(textOf(new Utf8Source(open(bytes(0x1f, 0x8b, 8))))).rejects.toThrow(NotText);
});
