import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { fileOf } from "../src/index.js";

test("a path, a URL, a descriptor and a handle name a file, and bytes do not", () => {
  const handle = { fd: 7, stat() {} };
  const sources = ["a.log", pathToFileURL(import.meta.filename), 3, handle, new Uint8Array(1)];
  expect(sources.map((source) => fileOf("f", source))).toEqual([
    "a.log",
    import.meta.filename,
    { fd: 3 },
    handle,
    undefined,
  ]);
});
