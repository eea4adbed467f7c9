import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isLinux, outcome, scratch, startNode } from "@ft/testing";
import { expect, test } from "vitest";
import { FdWriter } from "../src/index.js";

const temp = scratch();
const contentOf = (path) => readFileSync(path, "utf8");

test("a path or a URL is created, emptied or added to", () => {
  const path = temp.path();
  const write = (where, text, options) => {
    const out = new FdWriter(where, options);
    out.putendl(text);
    out.close();
    return contentOf(path);
  };
  expect(write(path, "a long line")).toBe("a long line\n");
  expect(write(pathToFileURL(path), "b")).toBe("b\n");
  expect(write(path, "c", { append: true })).toBe("b\nc\n");
});

test("a bad option empties no file, and a bad path is named", () => {
  const path = temp.file("kept");
  for (const options of [{ bufferSize: 0 }, { append: 1 }, { apend: true }])
    expect(() => new FdWriter(path, options)).toThrow(/^FdWriter: .* must be/);
  expect(contentOf(path)).toBe("kept");
  expect(() => new FdWriter(`${temp.path()}/a`)).toThrow(/ENOENT.*\/a/);
  expect(() => new FdWriter(1, { append: true })).toThrow("append must be left out");
  expect(() => new FdWriter({})).toThrow("a descriptor, a path or a URL");
});

test("after close, every put throws, and nothing reaches the file that reuses the descriptor", () => {
  const out = new FdWriter(temp.path());
  out.close();
  const other = temp.path();
  const fd = openSync(other, "w");
  for (const put of ["putchar", "putstr", "putendl"])
    expect(() => out[put]("a")).toThrow(`FdWriter.${put}: the writer has been closed`);
  expect(() => out.putnbr(1)).toThrow("closed");
  expect(() => out.putstr("")).toThrow("closed");
  out.close();
  expect([out.flush(), fstatSync(fd).size]).toEqual([0, 0]);
  closeSync(fd);
});

test("a descriptor stays open, and disposing of its writer only flushes", () => {
  const path = temp.path();
  const fd = openSync(path, "w");
  const out = new FdWriter(fd);
  out.putstr("a");
  out[Symbol.dispose]();
  out.putstr("b");
  out.close();
  expect(fstatSync(fd).size).toBe(2);
  closeSync(fd);
  const own = new FdWriter(path);
  own.putstr("c");
  own[Symbol.dispose]();
  expect(contentOf(path)).toBe("c");
  expect(() => own.putstr("d")).toThrow("closed");
});

test.runIf(isLinux)("a close whose flush fails throws, and still closes", () => {
  const before = readdirSync("/proc/self/fd").length;
  const out = new FdWriter("/dev/full");
  out.putstr("a");
  expect(() => out.close()).toThrow("ENOSPC");
  out.close();
  expect(readdirSync("/proc/self/fd")).toHaveLength(before);
});

test("a file that is never closed is flushed at exit", async () => {
  const path = temp.path();
  const program = `import { FdWriter } from "@ft/fd-put";
    new FdWriter(${JSON.stringify(path)}).putstr("a");
    process.exit(0);`;
  await outcome(startNode(program));
  expect(existsSync(path) && contentOf(path)).toBe("a");
});
