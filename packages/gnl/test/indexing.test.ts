import { bytes, outcome, startNode, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { indexBytes, indexerFor, START_SIZE } from "../src/engine/index-simd.js";
import { indexExactly, indexNewlines } from "../src/engine/index-text.js";
import { BLOCK_SIZE, LineBlock } from "../src/engine/line-block.js";

function linesOf(text, index) {
  const block = new LineBlock();
  block.text = text;
  block.start(index(block));
  return block.drainInto([]);
}

test("the kernel starts only after enough input", () => {
  expect([indexerFor(START_SIZE - 1), typeof indexerFor(1).index]).toEqual([null, "function"]);
});

test("both ways of indexing agree with a regular expression, at every alignment", () => {
  const bodies = fc.oneof(
    textOf(["a", "bbbbbbb", "\n", "\r\n", "\0"], 90),
    textOf(["aaaaa", "\n", "\r", "\0"], 90),
  );
  const longest = fc
    .constantFrom("\n", "\r\n", "a")
    .map((unit) => unit.repeat((BLOCK_SIZE - 1) / unit.length));
  fc.assert(
    fc.property(
      fc.oneof(bodies, bodies, bodies, longest),
      fc.constantFrom(undefined, "\n", "\r", "\0"),
      fc.boolean(),
      (body, delimiter, keepEnds) => {
        const terminator = delimiter ?? "\n";
        const text = body + terminator;
        const pattern = new RegExp(`(.*?)(?:${delimiter ?? "\r\n|\r|\n"})`, "gs");
        const expected = Array.from(text.matchAll(pattern), (match) => match[keepEnds ? 0 : 1]);
        const portable = linesOf(text, (block) =>
          delimiter ? indexExactly(block, delimiter, keepEnds) : indexNewlines(block, keepEnds),
        );
        const simd = linesOf(text, (block) =>
          indexBytes(
            indexerFor(START_SIZE),
            block,
            bytes(text),
            terminator.charCodeAt(0),
            !delimiter,
            keepEnds,
          ),
        );
        const declines = !delimiter && /\r(?!\n)/.test(text);
        expect([portable.join("|"), simd.join("|")]).toEqual([
          expected.join("|"),
          declines ? "" : expected.join("|"),
        ]);
      },
    ),
  );
});

test("the lines are the same with no WebAssembly", async () => {
  const program = `
    import { readLines } from "@ft/gnl";
    const data = Buffer.from("ab\\r\\n".repeat(${START_SIZE}));
    const count = (encoding) => [...readLines(data, { encoding })].filter((line) => line.length === 2).length;
    console.log([typeof WebAssembly, count(), count("bytes")].join());`;
  expect((await outcome(startNode(program, ["--jitless"]))).stdout).toBe(
    `undefined,${START_SIZE},${START_SIZE}\n`,
  );
});
