// The user's code runs in the middle of a read, and may call the library again.
import { bytes, scratch } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { countLines, readLines, readLinesAsync, readLinesReverse } from "../src/index.js";
import { LONGEST_TERMINATOR } from "../src/lines/find-block.js";

const temp = scratch();
const LINES = Array.from({ length: 9000 }, (_, i) => `${i} é${"x".repeat(i % 17)}`);
const path = temp.file(LINES.map((line) => `${line}\n`).join(""));
const other = temp.file("other é\r\nx\n".repeat(4000));

function decoderThat(act) {
  let calls = 0;
  return class extends TextDecoder {
    decode(input, options) {
      if (calls++ < 30 || calls % 2000 === 0) act(input);
      return super.decode(input, options);
    }
  };
}

test.each([
  {},
  { detach: true },
  { containing: "7 é" },
  { containing: "é" },
  { containing: bytes("7") },
  { bufferSize: 700 },
])("a decoder that reads another file gets only its own bytes, with %j", async (options) => {
  const decoder = () => decoderThat(() => [...readLines(other, { containing: "h" })]);
  const needle = `${Buffer.from(options.containing ?? "")}`;
  const expected = LINES.filter((line) => line.includes(needle)).join();
  expect([...readLines(path, { ...options, decoder: decoder() })].join()).toBe(expected);
  expect([...readLinesReverse(path, { ...options, decoder: decoder() })].reverse().join()).toBe(
    expected,
  );
  const lines = [];
  for await (const batch of readLinesAsync(path, { ...options, decoder: decoder() }).batches())
    lines.push(...batch);
  expect(lines.join()).toBe(expected);
});

test("what a decoder keeps never comes to hold another file", () => {
  const kept = [];
  countLines(other);
  [...readLines(path, { decoder: decoderThat((input) => kept.push(input)) })];
  countLines(other);
  expect(kept.filter(({ buffer }) => Buffer.from(buffer).includes("other"))).toEqual([]);
});

test("a decoder may close its own reader, but not read from it", () => {
  let act = () => {};
  const open = () =>
    readLines(path, { decoder: decoderThat((input) => input.length > 99 && act()) });
  const [closed, read] = [open(), open()];
  act = () => closed.close();
  expect([...closed]).toEqual([]);
  act = () => read.readLine();
  expect(() => read.readLine()).toThrow("called by its own source or decoder");
});

test("a delimiter of any length is found, however it overlaps itself and the reads", () => {
  const runs = (most) =>
    fc
      .array(fc.nat(LONGEST_TERMINATOR + 2), { minLength: 1, maxLength: most })
      .map((sizes) => sizes.map((size) => "a".repeat(size)).join("愀"));
  fc.assert(
    fc.property(
      runs(2),
      runs(12),
      fc.integer({ min: 1, max: 200 }),
      fc.constantFrom("utf8", "utf16le"),
      (run, rest, bufferSize, encoding) => {
        const delimiter = run || "a";
        const text = `${rest}${delimiter}${rest}.`;
        const options = { delimiter, bufferSize, encoding };
        expect([...readLines(Buffer.from(text, encoding), options)]).toEqual(text.split(delimiter));
      },
    ),
  );
});
