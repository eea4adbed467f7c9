import { appendFileSync, closeSync, openSync } from "node:fs";
import { Readable } from "node:stream";
import { scratch } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  countLines,
  getNextLine,
  LineStream,
  readLines,
  readLinesAsync,
  readLinesReverse,
  release,
} from "../src/index.js";
import { START_SIZE, simdFor } from "../src/simd/kernel.js";
import { cases, chunked, expected, forward, observe, streamed } from "./model.js";

const temp = scratch();
const sizes = fc
  .array(fc.constantFrom(0, 1, 1, 2, 3, 7, 100), { maxLength: 5 })
  .map((some) => [...some, 1]);
const bufferSizes = fc.constantFrom(1, 2, 3, 5, 42, undefined);
const outcomes = (events) => events.map(({ line, code }) => line ?? code);

/** What a loop gives: the lines up to the first error, and then its code. */
async function looped(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(...(Array.isArray(item) ? item : [item]));
  } catch (error) {
    items.push(error.code);
  }
  return items;
}

// The kernels would start of themselves part-way through the first of these.
const kernels = vi.hoisted(() => ({ areOff: false }));
vi.mock("../src/simd/kernel.js", async (original) => {
  const module = await original();
  return { ...module, simdFor: (size) => (kernels.areOff ? null : module.simdFor(size)) };
});

test.each(["portable", "SIMD"])(
  "chunking never changes the lines, the errors or the offsets, in any driver (%s)",
  async (indexer) => {
    kernels.areOff = indexer === "portable";
    if (indexer === "SIMD") expect(simdFor(START_SIZE)).toBeTruthy();
    await fc.assert(
      fc.asyncProperty(cases, sizes, bufferSizes, async (input, cuts, bufferSize) => {
        const { data } = input;
        const options = { ...input.options, bufferSize };
        const events = forward(expected(input));
        const path = temp.file(data);
        const copies = () => Array.from(chunked(data, cuts), (chunk) => chunk.slice());
        const readers = [
          () => readLines(data, options),
          () => readLines(path, options),
          () => readLines(chunked(data, cuts), options),
          () => readLinesAsync(path, options),
          () => readLinesAsync(data, options),
          () => readLinesAsync(Readable.from(copies()), { ...options, keepOpen: true }),
          () => readLinesAsync(streamed(chunked(data, cuts)), options),
          () => readLinesAsync(Readable.from(copies()), options),
          () => readLinesAsync(new Blob(copies()), options),
        ];
        for (const reader of readers) expect(await observe(reader())).toEqual(events);

        for (const source of [path, chunked(data, cuts)]) {
          const isTooLong = events.some(({ code }) => code === "ERR_LINE_TOO_LONG");
          if (isTooLong) expect(() => countLines(source, options)).toThrow(/maxLineBytes/);
          else expect(countLines(source, options)).toBe(events.length);
        }

        const sparse = events.map((event) =>
          event.code || event.lineNumber % 3 === 0 ? event : { ...event, offset: undefined },
        );
        expect(await observe(readLines(data, options), 3)).toEqual(sparse);

        const untilError = outcomes(
          events.slice(0, events.findIndex(({ code }) => code) + 1 || undefined),
        );
        expect(await looped(readLines(path, options))).toEqual(untilError);
        expect(await looped(readLinesAsync(streamed(copies()), options).batches())).toEqual(
          untilError,
        );
        expect(
          await looped(ReadableStream.from(copies()).pipeThrough(new LineStream(options))),
        ).toEqual(untilError);
      }),
      { numRuns: 2 * fc.readConfigureGlobal().numRuns },
    );
  },
);

test("getNextLine gives the model's lines at any buffer size", async () => {
  await fc.assert(
    fc.asyncProperty(cases, fc.constantFrom(1, 42, 10_000_000), async (input, bufferSize) => {
      const { encoding, fallback, invalid, maxLineBytes, unfinishedLine, decoder } = input.options;
      const options = { encoding, fallback, invalid, maxLineBytes, unfinishedLine, decoder };
      const events = expected({
        ...input,
        options: { ...options, delimiter: "\n", keepEnds: true, longLine: "throw" },
      });
      const fd = openSync(temp.file(input.data), "r");
      const seen = await observe({ readLine: () => getNextLine(fd, { ...options, bufferSize }) });
      release(fd);
      closeSync(fd);
      expect(outcomes(seen)).toEqual(outcomes(events));
    }),
  );
});

/** Whether a line's start can be found from the middle of the file. */
function isRangeable({ options: { delimiter, encoding } }) {
  if (["\n\n", "aba"].includes(delimiter)) return false;
  if (encoding === "euc-jp") return delimiter !== "あ";
  return (
    !["shift_jis", "gb18030"].includes(encoding) || [undefined, "\n", "\r\n"].includes(delimiter)
  );
}

test("ranges share out a file's lines exactly, at any cut points", async () => {
  await fc.assert(
    fc.asyncProperty(
      cases.filter(isRangeable),
      fc.array(fc.nat(), { maxLength: 6 }),
      bufferSizes,
      async (input, points, bufferSize) => {
        const path = temp.file(input.data);
        const cuts = [
          0,
          ...points.map((point) => point % (input.data.length + 3)).sort((a, b) => a - b),
          Infinity,
        ];
        const placed = (events) => events.map(({ line, code, offset }) => [line ?? code, offset]);
        for (const [i, end] of cuts.slice(1).entries()) {
          const options = { ...input.options, bufferSize, start: cuts[i], end };
          const inRange = expected(input).filter(({ start }) => start >= cuts[i] && start < end);
          for (const reader of [
            readLines(path, options),
            readLines(input.data, options),
            readLinesAsync(path, options),
          ]) {
            expect(placed(await observe(reader))).toEqual(placed(forward(inRange)));
          }
          const backwards = inRange.map((event) => ({ ...event, offset: event.start })).reverse();
          expect(placed(await observe(readLinesReverse(path, options)))).toEqual(placed(backwards));
        }
      },
    ),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
});

test("however a file is cut into appends, resuming with hold gives each line once", async () => {
  await fc.assert(
    fc.asyncProperty(cases.filter(isRangeable), sizes, async (input, cuts) => {
      const options = { ...input.options, unfinishedLine: "hold", invalid: "replace" };
      if (options.longLine === "throw") options.longLine = "skip";
      const path = temp.file("");
      const lines = [];
      let start = 0;
      for (const chunk of chunked(input.data, cuts)) {
        appendFileSync(path, chunk);
        const reader = readLines(path, { ...options, start });
        lines.push(...reader);
        start = reader.offset;
      }
      expect(lines).toEqual(outcomes(expected({ ...input, options })));
    }),
  );
});

test("getNextLine with hold gives each line of a growing file once", async () => {
  await fc.assert(
    fc.asyncProperty(cases, sizes, async (input, cuts) => {
      const options = {
        encoding: input.options.encoding,
        fallback: input.options.fallback,
        invalid: "replace",
        unfinishedLine: "hold",
      };
      const path = temp.file("");
      const fd = openSync(path, "r");
      const seen = [];
      for (const chunk of chunked(input.data, cuts)) {
        appendFileSync(path, chunk);
        seen.push(...(await observe({ readLine: () => getNextLine(fd, options) })));
      }
      release(fd);
      closeSync(fd);
      const events = expected({
        ...input,
        options: { ...options, delimiter: "\n", keepEnds: true },
      });
      expect(outcomes(seen)).toEqual(outcomes(events));
    }),
  );
});

test("what cannot be made exact is refused by name", () => {
  const path = temp.file("");
  fc.assert(
    fc.property(
      cases.filter((input) => !isRangeable(input)),
      ({ options }) => {
        const reason =
          /cannot be exact with (a self-overlapping delimiter|a delimiter that can occur inside)/;
        expect(() => readLines(path, { ...options, start: 1 })).toThrow(reason);
        expect(() => readLinesReverse(path, options)).toThrow(reason);
      },
    ),
    { numRuns: 40 },
  );
  expect(() => readLines(path, { encoding: "iso-2022-jp", end: 5 })).toThrow(/stateful encoding/);
});
