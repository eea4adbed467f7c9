import { closeSync, openSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { bytes, scratch } from "@ft/testing";
import { afterEach, expect, test, vi } from "vitest";
import { AsyncDescriptorSource, FIRST_READ } from "../src/async/async-descriptor.js";
import { AsyncPathSource } from "../src/async/async-path.js";
import { streamSource } from "../src/async/streams.js";
import { fs } from "../src/fs.js";
import { drain, nothing, numbered, piecesOf, settings, textOf } from "./sources.js";

const temp = scratch();
afterEach(() => vi.restoreAllMocks());

const stream = (input, others, encoding) =>
  streamSource("f", input, "a stream", encoding, settings(others));

test.each([0, FIRST_READ - 1, FIRST_READ, 5 * FIRST_READ + 1])(
  "each source fills all of %i bytes",
  async (length) => {
    const data = Buffer.from(numbered(length));
    const path = temp.file(data);
    const fd = openSync(path, "r");
    const small = settings({ bufferSize: FIRST_READ });
    for (const source of [
      new AsyncPathSource(path, small),
      new AsyncDescriptorSource({ fd }, small, false),
      stream(Readable.from(piecesOf(data, 5000))),
      stream(ReadableStream.from(piecesOf(data, 5000))),
      stream(new Blob([data])),
      stream(piecesOf(data, 5000)),
    ]) {
      expect((await textOf(source, 3000)) === data.latin1Slice()).toBe(true);
      await source.close(undefined, nothing);
    }
    closeSync(fd);
  },
);

test("a path is opened at the first wait, read where it is asked to be, and closed", async () => {
  const [open, close] = [vi.spyOn(fs, "open"), vi.spyOn(fs, "closeSync")];
  const source = new AsyncPathSource(temp.file("abcdef"), settings({ seeks: true }));
  expect(open).not.toHaveBeenCalled();
  expect(await textOf(source, 2, 3)).toBe("def");
  close.mockClear();
  await source.close();
  expect(close).toHaveBeenCalledOnce();
});

test.each([
  ["EINTR", "ab", undefined],
  ["EAGAIN", "ab", undefined],
  ["EIO", "", "EIO"],
])("a read that fails with %s comes to %j", async (code, text, thrown) => {
  const source = new AsyncPathSource(temp.file("ab"), settings());
  vi.spyOn(fs, "read").mockImplementationOnce((...args) => args.at(-1)({ code }));
  const { data, error } = await drain(source);
  await source.close();
  expect([`${data}`, error?.code]).toEqual([text, thrown]);
});

test("strings are their UTF-8, even when a pair is split, and half a pair is a bad byte", async () => {
  const { data } = await drain(stream(["é\ud83d", "\ude00", bytes("b").buffer, "\ud83d"]));
  expect(data).toEqual(Buffer.from(bytes("é😀b", 0xed)));
});

test("a chunk or a source of the wrong kind is rejected", async () => {
  await expect(textOf(stream([1]))).rejects.toThrow(/each chunk must be a Uint8Array/);
  await expect(textOf(stream(["a"], {}, "koi8-r"))).rejects.toThrow(/bytes, to be read as koi8-r/);
  expect(() => stream(null)).toThrow(/source must be a stream/);
  expect(() => stream([], { seeks: true })).toThrow(/regular file, got a stream/);
});

test("a stream's failure comes after its bytes, and a destroyed one is not a clean end", async () => {
  async function* broken() {
    yield "a";
    throw new Error("broken");
  }
  const source = stream(broken());
  const { data, error } = await drain(source);
  expect([`${data}`, error.message, source.failed]).toEqual(["a", "broken", true]);
  await expect(textOf(stream(new PassThrough().destroy()))).rejects.toThrow(/Premature close/);
});

test.each([
  ["Node", (input) => input],
  ["web", (input) => Readable.toWeb(input)],
])("a %s stream loses nothing by a timeout", async (_, wrap) => {
  const input = new PassThrough();
  const source = stream(wrap(input), { timeout: 1 });
  await expect(textOf(source)).rejects.toThrow(/ETIMEDOUT/);
  input.end("late");
  let text = "";
  for (let error = true; error; ) {
    const result = await drain(source);
    text += result.data;
    error = result.error?.code === "ETIMEDOUT";
  }
  expect(text).toBe("late");
});

test("closing destroys a Node stream, unless keepOpen puts its bytes back", async () => {
  for (const keepOpen of [false, true]) {
    const input = new PassThrough();
    input.write("abcdef");
    const source = stream(input, { keepOpen });
    expect(source.fill(new Uint8Array(3), 0, 3, 0)).toBe(3);
    await source.close(undefined, () => bytes("c"));
    expect(input.destroyed ? null : `${input.read()}`).toBe(keepOpen ? "cdef" : null);
  }
});

test.each([false, true])("closing unlocks a web stream, and keepOpen is %s", async (keepOpen) => {
  const cancel = vi.fn();
  const input = new ReadableStream({ cancel });
  await stream(input, { keepOpen }).close("why", nothing);
  expect([input.locked, cancel.mock.calls]).toEqual([false, keepOpen ? [] : [["why"]]]);
});
