import {
  appendFileSync,
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { bytes, posixTest, scratch } from "@ft/testing";
import { expect, test } from "vitest";
import { getNextLine, LineError, lastError, release } from "../src/index.js";

const temp = scratch();
const open = (content) => openSync(temp.file(content), "r");
const take = (fd, count, options) => Array.from({ length: count }, () => getNextLine(fd, options));

test("only LF ends a line, and it is kept", () => {
  const fd = open("a\r\n\nb\rc");
  expect([...take(fd, 5), lastError(fd)]).toEqual(["a\r\n", "\n", "b\rc", null, null, null]);
  closeSync(fd);
});

test("a thousand descriptors interleave", () => {
  const fds = Array.from({ length: 1000 }, (_, i) => open(`a${i}\nb${i}\nc${i}\n`));
  for (const letter of "abc") {
    expect(fds.map((fd, i) => getNextLine(fd, { bufferSize: i + 1 }))).toEqual(
      fds.map((_, i) => `${letter}${i}\n`),
    );
  }
  expect(fds.filter((fd) => getNextLine(fd) !== null)).toEqual([]);
  for (const fd of fds) closeSync(fd);
});

posixTest("a bad descriptor or a failed read gives null, and lastError says why", () => {
  const directory = openSync(temp.dir, "r");
  const writeOnly = openSync(temp.path(), "w");
  for (const [fd, code] of [
    [-1, "EBADF"],
    [99_999, "EBADF"],
    [2 ** 40, "EBADF"],
    [writeOnly, "EBADF"],
    [directory, "EISDIR"],
  ]) {
    expect([getNextLine(fd), lastError(fd).code]).toEqual([null, code]);
  }
  expect(() => getNextLine("0")).toThrow(TypeError);
  expect(() => getNextLine(directory, { bufferSize: 0 })).toThrow(RangeError);
});

test("a failed read drops the buffer, and the number can be used again", () => {
  const fd = open("a\nstale");
  expect(getNextLine(fd)).toBe("a\n");
  closeSync(fd);
  expect([getNextLine(fd), lastError(fd).code]).toEqual([null, "EBADF"]);
  expect(open("new")).toBe(fd);
  expect([...take(fd, 2), lastError(fd)]).toEqual(["new", null, null]);
  closeSync(fd);
});

test("release hands back exactly what was read ahead", () => {
  const fd = open(bytes("é\né\né\n", 0xff, "body"));
  expect(take(fd, 2, { bufferSize: 11 })).toEqual(["é\n", "é\n"]);
  expect(bytes(...release(fd), ...readFileSync(fd))).toEqual(bytes("é\n", 0xff, "body"));
  expect([release(fd), fstatSync(fd).size]).toEqual([bytes(), 14]);
  closeSync(fd);
});

test("a bad line throws, and the next call goes on", () => {
  const fd = open(bytes(0xff, "\nlong\nok"));
  expect(() => getNextLine(fd, { maxLineBytes: 3 })).toThrow(LineError);
  expect(() => getNextLine(fd)).toThrow(/line 2 .*maxLineBytes \(3\)/);
  expect(take(fd, 2)).toEqual(["ok", null]);
  closeSync(fd);
});

test.each([
  ["its options", "latin1", "", { encoding: "latin1" }],
  ["its byte-order mark", "utf16le", "\ufeff", undefined],
])("a growing file goes on, with %s", (_, encoding, mark, options) => {
  const path = temp.file("");
  const fd = openSync(path, "r");
  expect(getNextLine(fd, options)).toBeNull();
  appendFileSync(path, `${mark}é\n`, encoding);
  expect(take(fd, 3)).toEqual(["é\n", null, null]);
  appendFileSync(path, "é\npart", encoding);
  expect(take(fd, 2)).toEqual(["é\n", "part"]);
  appendFileSync(path, "é\n", encoding);
  expect(take(fd, 2)).toEqual(["é\n", null]);
  closeSync(fd);
});

test("a number that is reused after the end starts afresh, even on the same file", () => {
  const path = temp.file("\ufeffa\n");
  const readAll = (options) => {
    const fd = openSync(path, "r");
    const all = take(fd, 2, options);
    closeSync(fd);
    return all;
  };
  expect(readAll({ encoding: "bytes" })).toEqual([bytes("\ufeffa\n"), null]);
  expect(readAll()).toEqual(["a\n", null]);
  writeFileSync(path, "\ufeffb\n", "utf16le");
  expect(readAll()).toEqual(["b\n", null]);
});

test("hold gives a torn line once it is whole, and release gives it back before that", () => {
  const path = temp.file(bytes("caf", 0xc3));
  const [fd, other] = [openSync(path, "r"), openSync(path, "r")];
  const options = { unfinishedLine: "hold" };
  expect([...take(fd, 2, options), getNextLine(other, options)]).toEqual([null, null, null]);
  expect(release(other)).toEqual(bytes("caf", 0xc3));
  appendFileSync(path, bytes(0xa9, "\n"));
  expect(take(fd, 2)).toEqual(["café\n", null]);
  for (const each of [fd, other]) closeSync(each);
});

test("an empty file that was read as bytes gives strings once it is filled and reopened", () => {
  const path = temp.file("");
  const fd = openSync(path, "r");
  expect(getNextLine(fd, { encoding: "bytes" })).toBeNull();
  closeSync(fd);
  writeFileSync(path, "a\n");
  expect([openSync(path, "r"), ...take(fd, 2)]).toEqual([fd, "a\n", null]);
  closeSync(fd);
});
