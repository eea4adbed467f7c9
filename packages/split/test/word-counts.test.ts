import { Readable } from "node:stream";
import { LONGEST_CACHED } from "@ft/internal";
import { isLarge, outcome, startNode, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { fields, wordCounts } from "../src/index.js";
import { lender } from "./lender.js";

function expected(lines) {
  const counts = new Map();
  for (const word of lines.flatMap((line) => fields(line)))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts];
}

test("it counts the words of fields, in order of first appearance, from any source", async () => {
  const line = textOf([..."ab  \t\v\f\x01é😀\u00a0", "c".repeat(LONGEST_CACHED - 1)], 12);
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(line),
      sizes,
      fc.constantFrom("\n", "\r\n"),
      async (all, cuts, end) => {
        const source = lender(all, cuts, end);
        const later = (async function* () {
          yield* all;
        })();
        for (const lines of [all, all.join(end), source, later])
          expect([...(await wordCounts(lines))]).toEqual(expected(all));
        expect(source.lineNumber).toBe(all.length);
      },
    ),
  );
});

test("more different words than the cache holds are counted rightly", () => {
  const count = isLarge ? 700_000 : 20_000;
  const lines = Array.from({ length: 2 * count }, (_, i) => `w${i % count} the`);
  const counts = wordCounts(lender(lines, [5000]));
  expect([counts.size, counts.get("the"), new Set(counts.values()).size]).toEqual([
    count + 1,
    2 * count,
    2,
  ]);
});

test("a full Map is a clear error, and any error closes the source", () => {
  const source = {
    next: () => ({ value: "a b" }),
    return: vi.fn(),
    [Symbol.iterator]: () => source,
  };
  const { set } = Map.prototype;
  let thrown = null;
  Map.prototype.set = function (key, value) {
    if (key === "b") throw new RangeError("Map maximum size exceeded");
    return set.call(this, key, value);
  };
  try {
    wordCounts(source);
  } catch (error) {
    thrown = error;
  } finally {
    Map.prototype.set = set;
  }
  expect(thrown.message).toMatch(/^wordCounts: there are more than 1 different words/);
  expect(source.return).toHaveBeenCalledOnce();
  expect(() => wordCounts([1])).toThrow("wordCounts: each line must be a string");
  expect(() => wordCounts(new Uint8Array(1))).toThrow("wordCounts: lines must be");
});

test("a byte-order mark is no part of a word, and a stream's chunks are not taken for lines", async () => {
  expect([...wordCounts("\ufeffa a")]).toEqual([["a", 2]]);
  await expect(wordCounts(Readable.from(["a\nal", "pha"]))).rejects.toThrow("not a chunk");
  const oneLine = Readable.from(["al", "pha"], { objectMode: false, encoding: "utf8" });
  await expect(wordCounts(oneLine)).rejects.toThrow("not a chunk");
});

test("no key keeps its line alive", async () => {
  const program = `import { wordCounts } from "@ft/split";
    function* lines() {
      for (let i = 0; i < 1000; i++) yield Buffer.from(("a-word-of-its-own-" + i).padEnd(1e5)).toString();
    }
    console.log(wordCounts(lines()).size);`;
  expect((await outcome(startNode(program, ["--max-old-space-size=32"]))).stdout).toBe("1000\n");
});
