// Plain lines take a short way, and the Cutter takes over wherever they end. A user's decoder
// turns the short way off, so the Cutter alone is the oracle here.
import { PENDING } from "@ft/input";
import { scratch } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { countLines, readLines, readLinesAsync, readLinesReverse } from "../src/index.js";
import { LAST_PLAIN_OFFSET, MOST_PLAIN_LINES } from "../src/lines/ascii-run.js";
import { LONGEST_RETRY } from "../src/lines/block-cutter.js";
import { Cutter } from "../src/lines/cutter.js";
import { Lines } from "../src/lines/lines.js";
import { checked } from "../src/options.js";
import { BLOCK_SIZE, LARGEST_BLOCK } from "../src/simd/kernel.js";
import { chunked, observe } from "./model.js";

const temp = scratch();
const LINE = "a line of an ordinary log, which has some words in it";
const latin1 = (text) => Buffer.from(text, "latin1");
const wide = (text) => Buffer.from(text, "utf16le").toString("latin1");

const HEADS = [
  "\xef\xbb\xbf",
  "\xff\xfe",
  "\x1f\x8b",
  "BZh91AY&SY",
  "PK\x03\x04",
  "<\x048\x04@\x04",
];
const ODD = ["\r", "\r\n", "\0", "\xc3\xa9", "\xe9", "\xef\xbb\xbf", "\x1a", wide("wide text\r\n")];
const edges = [LONGEST_RETRY, BLOCK_SIZE, LARGEST_BLOCK].flatMap((n) => [n - 1, n, n + 1]);

const plainLines = fc
  .array(fc.nat(40), { maxLength: 6 })
  .map((sizes) => sizes.map((size) => `${"a".repeat(size)}\n`).join(""));
const piece = fc.oneof(
  { weight: 6, arbitrary: plainLines },
  { weight: 2, arbitrary: fc.constantFrom("b", ...ODD) },
);
const texts = (pieces) =>
  fc
    .tuple(
      fc.oneof(fc.constant(""), fc.constantFrom("", ...HEADS)),
      fc.array(pieces, { maxLength: 6 }),
    )
    .map(([head, rest]) => latin1(head + rest.join("")));
const options = fc.record(
  {
    encoding: fc.constantFrom(undefined, "utf-8"),
    keepEnds: fc.boolean(),
    delimiter: fc.constant("\n"),
    unfinishedLine: fc.constant("hold"),
    maxLineBytes: fc.constantFrom(0, 20, 40, 2000),
    longLine: fc.constantFrom("skip", "truncate"),
    invalid: fc.constant("replace"),
  },
  { requiredKeys: [] },
);
const slowly = (given) => ({ ...given, decoder: TextDecoder });

function counted(source, given) {
  try {
    return countLines(source, given);
  } catch ({ code, lineNumber, offset }) {
    return { code, lineNumber, offset };
  }
}

async function expectAlike(source, given) {
  const events = await observe(readLines(source(), slowly(given)));
  expect(await observe(readLines(source(), given))).toEqual(events);
  expect(await observe(readLinesAsync(source(), given))).toEqual(events);
  expect(counted(source(), given)).toEqual(counted(source(), slowly(given)));
}

test("the short way gives the Cutter's lines, errors and positions, however the input is cut", async () => {
  const cuts = fc.array(fc.constantFrom(1, 2, 7, 50, 1000), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(texts(piece), cuts, options, (data, sizes, given) =>
      expectAlike(() => chunked(data, sizes), given),
    ),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
});

test("it does so with lines that are as long as its limits", async () => {
  const long = fc.constantFrom(...edges).map((size) => "c".repeat(size));
  await fc.assert(
    fc.asyncProperty(texts(fc.oneof(piece, long)), options, (data, given) =>
      expectAlike(() => data, given),
    ),
  );
});

test("it does so in a range, forwards and backwards", async () => {
  await fc.assert(
    fc.asyncProperty(
      texts(piece),
      fc.nat(90),
      fc.nat(200),
      options,
      async (data, start, size, some) => {
        const path = temp.file(data);
        const given = { ...some, start, end: start + size };
        await expectAlike(() => path, given);
        expect(await observe(readLinesReverse(path, given))).toEqual(
          await observe(readLinesReverse(path, slowly(given))),
        );
      },
    ),
  );
});

test("a plain file is read and counted with no Cutter, and a CR at its end brings one", () => {
  const look = vi.spyOn(Cutter.prototype, "look");
  const text = `${LINE}\n`.repeat(30_000);
  const path = temp.file(text);
  expect([[...readLines(path)].length, countLines(path), look.mock.calls]).toEqual([
    30_000,
    30_000,
    [],
  ]);
  expect([...readLines(temp.file(`${text}one\rtwo`))].slice(-3)).toEqual([LINE, "one", "two"]);
  expect(look).toHaveBeenCalled();
  look.mockRestore();
});

test("a line that ends in a bare CR is given without waiting for an LF", () => {
  function* chunks() {
    yield latin1("one\n");
    yield latin1("two\rt");
    throw new Error("read too far");
  }
  const reader = readLines(chunks());
  expect([reader.readLine(), reader.readLine()]).toEqual(["one", "two"]);
});

test.each([
  [MOST_PLAIN_LINES, false],
  [MOST_PLAIN_LINES + 1, true],
])("after a run of %i lines, the Cutter takes over: %s", async (count, takesOver) => {
  const look = vi.spyOn(Cutter.prototype, "look");
  const events = await observe(readLines([latin1("a\n".repeat(count)), latin1("last\n")]));
  expect([events.at(-1), look.mock.calls.length > 0]).toEqual([
    { line: "last", lineNumber: count + 1, offset: 2 * count + 5 },
    takesOver,
  ]);
  look.mockRestore();
});

test("the Cutter takes over far into an input, where the numbers and offsets go on", () => {
  const look = vi.spyOn(Cutter.prototype, "look");
  const size = 512;
  const chunk = latin1(`${"a".repeat(size - 1)}\n`.repeat(64));
  const reader = readLines(Array(LAST_PLAIN_OFFSET / chunk.length + 4).fill(chunk));
  let [count, wrong, lastPlain] = [0, 0, 0];
  for (const line of reader) {
    count++;
    if (line.length !== size - 1 || reader.lineNumber !== count) wrong++;
    if (reader.offset !== count * size) wrong++;
    if (look.mock.calls.length === 0) lastPlain = reader.offset;
  }
  expect([count * size, wrong]).toEqual([LAST_PLAIN_OFFSET + 4 * chunk.length, 0]);
  expect(lastPlain).toBe(LAST_PLAIN_OFFSET + 2 * chunk.length);
  look.mockRestore();
});

test("the short way goes on after a long line", () => {
  const look = vi.spyOn(Cutter.prototype, "look");
  const path = temp.file(`${"c".repeat(2 * LARGEST_BLOCK)}\n${`${LINE}\n`.repeat(100_000)}`);
  expect([countLines(path), [...readLines(path)].length]).toEqual([100_001, 100_001]);
  // The long line takes a look for each of its reads, and the other lines none.
  expect(look.mock.calls.length).toBeLessThan(10);
  look.mockRestore();
});

test("an unfinished first line already shows the encoding, which a follower hands on", () => {
  const fill = (bytes, at, _, position) =>
    position ? PENDING : latin1("abcdefgh").copy(bytes, at);
  const lines = new Lines({ fillSize: 100, fill }, checked("f", {}).rules, Error);
  expect([lines.next(), lines.encoding]).toEqual([null, "utf-8"]);
});
