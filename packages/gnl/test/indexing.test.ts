import { bytes, bytesOf, outcome, startNode, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findBlock } from "../src/lines/find-block.js";
import { formatOf } from "../src/lines/format.js";
import { markPlainly, markWithSimd } from "../src/lines/marks.js";
import { PlainCounter } from "../src/lines/plain-counter.js";
import { NOT_PLAIN } from "../src/lines/plain-cutter.js";
import { Position } from "../src/lines/position.js";
import { BLOCK_SIZE, LARGEST_BLOCK, START_SIZE, simdFor } from "../src/simd/kernel.js";

test("the kernel starts only after enough input", () => {
  expect([simdFor(START_SIZE - 1), typeof simdFor(1).mark]).toEqual([null, "function"]);
});

test("both ways of marking see the same, and the kernel leaves the bytes after its input alone", () => {
  const simd = simdFor(START_SIZE);
  const seen = ({ bounds, count, ...flags }) => [[...bounds.subarray(0, 2 * count + 2)], flags];
  const byte = fc.constantFrom(0, 10, 13, 32, 33, 255);
  fc.assert(
    fc.property(
      bytesOf([97, 97, 97, 0, 10, 13, 32, 33, 255], 200),
      fc.nat(200),
      byte,
      byte,
      (all, size, a, b) => {
        simd.heap.set(all, 5);
        const inPlace = simd.heap.subarray(5, 5 + Math.min(size, all.length));
        const plain = seen(markPlainly(inPlace, a, b));
        expect(seen(markWithSimd(simd, inPlace, a, b))).toEqual(plain);
        expect(seen(markWithSimd(simd, inPlace.slice(), a, b))).toEqual(plain);
        expect(simd.heap.slice(5, 5 + all.length)).toEqual(all);
      },
    ),
  );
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
        const format = formatOf({ fn: "test", delimiter, bareCr: "end" }, "utf-8");
        const linesBy = (simd) => {
          const { bounds, lines } = findBlock(bytes(text), format, simd);
          const lineAt = (_, i) =>
            text.slice(bounds[2 * i + 1], bounds[2 * i + (keepEnds ? 3 : 2)]);
          return Array.from({ length: lines }, lineAt).join("|");
        };
        expect([linesBy(null), linesBy(simdFor(START_SIZE))]).toEqual([
          expected.join("|"),
          expected.join("|"),
        ]);
      },
    ),
  );
});

test("the counting kernel counts LFs, and gives way to a CR or a NUL wherever it is", () => {
  const counted = (data) => {
    const counter = new PlainCounter(new Position(0));
    const size = counter.takePlain(data);
    return size === NOT_PLAIN ? null : [counter.count, size];
  };
  const plain = bytesOf([97, 10, 10, 9, 26, 138, 141, 128], 200);
  fc.assert(
    fc.property(plain, fc.nat(), fc.constantFrom(0, 13), (data, at, odd) => {
      expect(counted(data)).toEqual([
        data.filter((byte) => byte === 10).length,
        data.lastIndexOf(10) + 1,
      ]);
      if (data.length > 0) expect(counted(data.with(at % data.length, odd))).toBeNull();
    }),
  );
  expect(counted(new Uint8Array(LARGEST_BLOCK).fill(10))).toEqual([LARGEST_BLOCK, LARGEST_BLOCK]);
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
