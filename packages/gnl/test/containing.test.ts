import { gzipSync } from "node:zlib";
import { bytes, scratch, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { countLines, readLines, readLinesReverse } from "../src/index.js";
import { SPARSE } from "../src/lines/block.js";
import { LARGEST_BLOCK, LONGEST_NEEDLE } from "../src/simd/kernel.js";

const temp = scratch();
const located = (reader) => Array.from(reader, (line) => [line, reader.lineNumber, reader.offset]);

test("over many blocks, sparse and dense, it equals a filter and a count over the plain reader", () => {
  const stretch = fc.tuple(
    textOf(["a", "ab", "é", "😀", "xxxxxxxxxxxxxxxx", "\n", "\n", "\r\n"], 40),
    fc.nat(3000),
  );
  const options = fc.record({
    encoding: fc.constantFrom("utf-8", "utf-16le"),
    keepEnds: fc.boolean(),
    detach: fc.boolean(),
  });
  const needles = fc.constantFrom("a", "aba", "é", "😀a", "b\n", "x".repeat(33));
  fc.assert(
    fc.property(
      fc.array(stretch, { maxLength: 6 }),
      needles,
      options,
      (stretches, containing, given) => {
        const data = Buffer.from(
          stretches.map(([text, times]) => text.repeat(times)).join(""),
          given.encoding,
        );
        const all = located(readLines(data, given));
        const wanted = all.filter(([line]) => line.includes(containing));
        expect(located(readLines(data, { ...given, containing })).join()).toBe(wanted.join());
        expect([countLines(data, given), countLines(data, { ...given, containing })]).toEqual([
          all.length,
          wanted.length,
        ]);
      },
    ),
    { numRuns: 40 },
  );
});

test.each([LONGEST_NEEDLE, LONGEST_NEEDLE + 1])(
  "a needle of %i bytes, among near misses",
  (size) => {
    const containing = "b".padStart(size >> 1, "a").padEnd(size, "a");
    const data = bytes(
      `${"a".repeat(999)}\n`.repeat(300),
      `<${containing}>\n`,
      containing.slice(1),
    );
    expect(located(readLines(data, { containing }))).toEqual([
      [`<${containing}>`, 301, 300_003 + size],
    ]);
  },
);

test.each([SPARSE, SPARSE + 1])("one line in %i matches, after a block with none", (every) => {
  const data = bytes("\n".repeat(2 * LARGEST_BLOCK), `é${"\n".repeat(every)}`.repeat(100_000));
  expect([...readLines(data, { containing: "é" })].join("")).toBe("é".repeat(100_000));
});

test("other lines cannot throw for their bytes, and a wanted one still does", () => {
  const path = temp.file(bytes("ok 1\n", 0xff, "\nok 2\nok ", 0xff, "\n"));
  const reader = readLines(path, { containing: "ok" });
  expect([reader.readLine(), reader.readLine(), reader.lineNumber]).toEqual(["ok 1", "ok 2", 3]);
  expect(() => reader.readLine()).toThrow(/line 4 .*not valid utf-8/);
  expect([reader.readLine(), countLines(path), countLines(path, { containing: "ok" })]).toEqual([
    null,
    4,
    3,
  ]);
  expect([...readLinesReverse(path, { containing: "1" })]).toEqual(["ok 1"]);
});

test.each([
  [Buffer.from("ERROR\n", "utf16le"), /UTF-16/],
  [gzipSync("ERROR\n"), /gzip/],
])(
  "an input in a wrong encoding altogether throws, rather than match nothing (%#)",
  (data, cause) => {
    expect(() => [...readLines(data, { containing: "ERROR" })]).toThrow(cause);
    expect(() => countLines(data)).toThrow(cause);
  },
);

test("a needle is text: part of a character, or one that the encoding lacks, is in no line", () => {
  expect(countLines(bytes(0x83, "|\n|\n"), { encoding: "shift_jis", containing: "|" })).toBe(1);
  expect(countLines(bytes("a\n", 0x80), { encoding: "latin1", containing: "😀" })).toBe(0);
  expect(() => countLines(bytes(), { containing: /a/ })).toThrow(/containing must be a string or/);
});
