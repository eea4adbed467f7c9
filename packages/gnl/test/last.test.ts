import fs, { appendFileSync, existsSync } from "node:fs";
import { scratch } from "@ft/testing";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { countLines, readLines, readLinesAsync, readLinesReverse } from "../src/index.js";
import { checked } from "../src/options.js";
import { FIRST_RANGE, LastLinesSearch, Step } from "../src/readers/last-lines.js";
import * as web from "../src/web.js";
import { cases, collect, expected, forward, observe, streamed } from "./model.js";

const temp = scratch();
const placed = (events) => events.map(({ line, code, offset }) => [line ?? code, offset]);
const tail = (items, count) => items.slice(Math.max(items.length - count, 0));

function isRangeable({ data, options }) {
  try {
    readLines(data, { ...options, start: 1 });
    return true;
  } catch {
    return false;
  }
}

const readersOf = (data, path, options) => [
  readLines(path, options),
  readLines(data, options),
  readLinesAsync(path, options),
  readLinesAsync(data, options),
  readLinesAsync(new Blob([data]), options),
  web.readLinesAsync(new Blob([data]), options),
];

test("last gives the tail of a full read, with any options and in any reader", async () => {
  const ends = fc.option(fc.nat(60), { nil: undefined, freq: 2 });
  const bufferSizes = fc.constantFrom(1, 3, 42, undefined);
  await fc.assert(
    fc.asyncProperty(
      cases.filter(isRangeable),
      fc.nat(6),
      ends,
      bufferSizes,
      async (input, last, end, bufferSize) => {
        const options = { ...input.options, last, end, bufferSize };
        const events = tail(
          expected(input).filter(({ start }) => start < (end ?? Infinity)),
          last,
        );
        for (const reader of readersOf(input.data, temp.file(input.data), options))
          expect(placed(await observe(reader))).toEqual(placed(forward(events)));
      },
    ),
  );
});

test("the same holds when lines straddle the ranges of the search", async () => {
  const lengths = fc.oneof(
    fc.nat(3),
    fc.nat(3 * FIRST_RANGE),
    fc.integer({ min: FIRST_RANGE - 4, max: FIRST_RANGE + 1 }),
  );
  const lines = fc.array(
    fc.tuple(fc.constantFrom("", "x", "é"), lengths, fc.constantFrom("\n", "\r\n", "\r", "")),
    { maxLength: 9 },
  );
  const options = fc.record({
    containing: fc.constantFrom(undefined, "x", "nowhere"),
    unfinishedLine: fc.constantFrom("give", "hold"),
    maxLineBytes: fc.constantFrom(undefined, FIRST_RANGE),
    longLine: fc.constantFrom("throw", "skip", "truncate"),
    bareCr: fc.constantFrom("end", "data", "end-now"),
  });
  const encodings = fc.constantFrom("utf8", "latin1", "utf16le");
  await fc.assert(
    fc.asyncProperty(
      lines,
      options,
      encodings,
      fc.nat(9),
      async (parts, options, encoding, last) => {
        const text = parts.map(([mark, length, end]) => mark + "a".repeat(length) + end).join("");
        const data = Buffer.from(encoding === "utf16le" ? `\ufeff${text}` : text, encoding);
        const events = tail(await observe(readLines(data, options)), last);
        for (const reader of readersOf(data, temp.file(data), { ...options, last }))
          expect(placed(await observe(reader))).toEqual(placed(events));
      },
    ),
  );
});

test("a range of a Blob has the lines of that range of a file", async () => {
  await fc.assert(
    fc.asyncProperty(
      cases.filter(isRangeable),
      fc.nat(60),
      fc.nat(60),
      async (input, start, size) => {
        const options = { ...input.options, start, end: start + size };
        const events = await observe(readLines(temp.file(input.data), options));
        for (const read of [readLinesAsync, web.readLinesAsync])
          expect(await observe(read(new Blob([input.data]), options))).toEqual(events);
      },
    ),
  );
});

test("lines count from the first one returned, and countLines counts the same lines", () => {
  const path = temp.file("a\nb\nc\n");
  const reader = readLines(path, { last: 2 });
  expect([reader.offset, reader.readLine(), reader.lineNumber]).toEqual([2, "b", 1]);
  reader.close();
  expect([0, 2, 9, Infinity].map((last) => countLines(path, { last }))).toEqual([0, 2, 3, 3]);
});

test("lines that are appended after the search are not returned, and offset leads to them", () => {
  const path = temp.file(`a\n${"b".repeat(3 * FIRST_RANGE)}`);
  const reader = readLines(path, { last: 0, unfinishedLine: "hold" });
  expect([[...reader], reader.offset]).toEqual([[], 2]);
  const one = readLines(path, { last: 1 });
  appendFileSync(path, "\nc\n");
  expect([...one].length).toBe(1);
  expect([...readLines(path, { start: one.offset })]).toEqual(["c"]);
});

test.runIf(existsSync("/proc/filesystems"))(
  "a file that reports no size is read whole",
  async () => {
    const lines = [...readLines("/proc/filesystems")].slice(-2);
    expect([...readLines("/proc/filesystems", { last: 2 })]).toEqual(lines);
    expect(await collect(readLinesAsync("/proc/filesystems", { last: 2 }))).toEqual(lines);
  },
);

test("last is rejected where start is, and together with it", () => {
  const path = temp.file("a\n");
  expect(() => readLines(path, { last: 1, start: 0 })).toThrow(/start must be left out with last/);
  expect(() => readLines(path, { last: -1 })).toThrow(/last must be/);
  expect(() => readLines([], { last: 1 })).toThrow(/last needs a regular file, got an iterable/);
  expect(() => readLinesAsync(streamed([]), { last: 1 })).toThrow(/last needs a regular file/);
  expect(() => readLines(path, { last: 1, delimiter: "\n\n" })).toThrow(/last cannot be exact/);
  expect(() => readLinesReverse(path, { last: 1 })).toThrow(/last/);
});

const LARGE = Buffer.from("a line of a log\n".repeat(1_000_000));

/** A Blob that adds up the slices that are read. */
class Watched extends Blob {
  read = 0;
  slice(start, end) {
    this.read += end - start;
    return super.slice(start, end);
  }
}

test("only the needed slices of a Blob are read, and a search that finds nothing reads it once", async () => {
  for (const [options, count, most] of [
    [{ last: 100 }, 100, 100_000],
    [{ start: 8_000_000, end: 8_000_160 }, 10, 100_000],
    [{ last: 100, containing: "nowhere" }, 0, 1.1 * LARGE.length],
  ]) {
    const blob = new Watched([LARGE]);
    expect((await collect(web.readLinesAsync(blob, options))).length).toBe(count);
    expect(blob.read).toBeLessThan(most);
  }
});

test("only the end of a file is read, and the async reader reads in the thread pool", async () => {
  const path = temp.file(LARGE);
  const [read, readSync] = [vi.spyOn(fs, "read"), vi.spyOn(fs, "readSync")];
  onTestFinished(() => vi.restoreAllMocks());
  const sum = (counts) => counts.reduce((a, b) => a + b, 0);
  expect((await collect(readLinesAsync(path, { last: 100 }))).length).toBe(100);
  expect(sum(read.mock.calls.map((call) => call[3]))).toSatisfy((n) => n > 0 && n < 200_000);
  expect(sum(readSync.mock.results.map(({ value }) => value))).toBe(0);
  expect([...readLines(path, { last: 100 })].length).toBe(100);
  expect(sum(readSync.mock.results.map(({ value }) => value))).toBeLessThan(50_000);
});

test("a step of the search makes one read at most", () => {
  let reads = 0;
  const fill = (bytes, offset, length, position) => {
    reads++;
    return LARGE.copy(bytes, offset, position, position + length);
  };
  const { rules } = checked("f", { containing: "nowhere" });
  const search = new LastLinesSearch({ fillSize: 0x10000, fill }, LARGE.length, 1, rules);
  for (; search.step() !== Step.Done; reads = 0) expect(reads).toBeLessThanOrEqual(1);
  expect(search.start).toBe(LARGE.length);
});

/** Makes every run of reading seem long, so that no test depends on the machine's speed. */
function hurryClock() {
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  onTestFinished(() => vi.restoreAllMocks());
}

test.each([
  ["a file", () => temp.file(LARGE)],
  ["bytes", () => LARGE],
  ["a Blob", () => new Blob([LARGE])],
])("the event loop can abort the search in %s", async (_, source) => {
  hurryClock();
  const controller = new AbortController();
  const reader = readLinesAsync(source(), {
    last: 1,
    containing: "nowhere",
    signal: controller.signal,
  });
  setImmediate(() => setImmediate(() => controller.abort(new Error("enough"))));
  await expect(reader.readLine()).rejects.toThrow("enough");
});

test.each([
  ["bytes", () => LARGE],
  ["a Blob", () => new Blob([LARGE])],
  ["a Blob's stream", () => new Blob([LARGE]).stream()],
  ["an array of chunks", () => [LARGE]],
  ["a generator", () => streamed([LARGE])],
])("the event loop turns while %s in memory is read", async (_, source) => {
  hurryClock();
  let [turns, count] = [0, 0];
  let ticking = setImmediate(function tick() {
    turns++;
    ticking = setImmediate(tick);
  });
  for await (const lines of readLinesAsync(source()).batches()) count += lines.length;
  clearImmediate(ticking);
  expect(count).toBe(1_000_000);
  expect(turns).toBeGreaterThan(20);
});

// Elsewhere a file this large may not be sparse.
test.runIf(process.platform === "linux")(
  "a full read of Node's Blob of a file goes on past a size that has wrapped",
  async () => {
    const path = temp.file("a\nb\nc\n");
    fs.truncateSync(path, 2 ** 32 + 2);
    const reader = readLinesAsync(await fs.openAsBlob(path), { encoding: "utf-8" });
    expect([await reader.readLine(), await reader.readLine()]).toEqual(["a", "b"]);
    await reader.close();
  },
);

test.runIf(process.platform === "linux").each([0, 2, 100_000])(
  "a range of Node's Blob of 4 GiB and %i bytes is right, or else an error",
  async (extra) => {
    const path = temp.file("a\nb\nc\n");
    fs.truncateSync(path, 2 ** 32 + extra - 3);
    fs.appendFileSync(path, "\nz\n");
    const blob = await fs.openAsBlob(path);
    for (const options of [{ last: 1 }, { start: 2 ** 32 + extra - 2 }]) {
      const reader = readLinesAsync(blob, { encoding: "utf-8", ...options });
      if (blob.size === extra) await expect(reader.readLine()).rejects.toThrow("pass its path");
      else expect(await reader.readLine()).toBe("z");
      await reader.close();
    }
  },
);

test.each([
  ["", { last: 1 }, null],
  ["a\nb\n", { last: 1 }, "b"],
  ["a\nb\n", { start: 2 }, "b"],
])("Node's Blob of the small file %j takes %j", async (text, options, line) => {
  const reader = readLinesAsync(await fs.openAsBlob(temp.file(text)), options);
  expect(await reader.readLine()).toBe(line);
  await reader.close();
});

test("a Blob with no stream or arrayBuffer, as jsdom's, is read with FileReader", async () => {
  const bare = (bytes) => ({
    bytes,
    size: bytes.length,
    type: "",
    slice: (from, to) => bare(bytes.slice(from, to)),
  });
  const file = bare(new TextEncoder().encode("a\nb\n"));
  await expect(web.readLinesAsync(file).readLine()).rejects.toThrow(
    /no arrayBuffer\(\).*FileReader/,
  );
  vi.stubGlobal(
    "FileReader",
    class {
      readAsArrayBuffer({ bytes }) {
        this.result = bytes.buffer;
        setTimeout(() => this.onload());
      }
    },
  );
  onTestFinished(() => vi.unstubAllGlobals());
  expect(await collect(web.readLinesAsync(file))).toEqual(["a", "b"]);
  expect(await collect(web.readLinesAsync(file, { last: 1 }))).toEqual(["b"]);
});

test("a Blob whose size is 0 only because its file is missing, as Bun's is, is not taken for empty", async () => {
  const missing = Object.assign(new Blob(), {
    arrayBuffer: () => Promise.reject(new Error("ENOENT")),
  });
  await expect(readLinesAsync(missing, { last: 1 }).readLine()).rejects.toThrow("ENOENT");
  expect(await readLinesAsync(new Blob(), { last: 1 }).readLine()).toBeNull();
});
