import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LEND_RUN } from "@ft/internal";
import { bytes } from "@ft/testing";
import { expect, test } from "vitest";
import { readLines } from "../src/index.js";

test("readers that take turns, or read inside another's source, never see each other's bytes", () => {
  const text = (letter) => Array.from({ length: 40_000 }, (_, i) => letter.repeat(i % 23) + i);
  const open = (letter) => readLines(bytes(text(letter).join("\n")));
  function* nested() {
    for (const line of open("c")) yield bytes(`${line}\n`);
  }
  const readers = [open("a"), open("é"), readLines(nested())];
  const seen = [[], [], []];
  for (let turn = 0; turn < 40_000; turn++) {
    for (const [i, reader] of readers.entries()) seen[i].push(reader.readLine());
  }
  expect(seen.map(String)).toEqual([..."aéc"].map(text).map(String));
});

test("only one reader inherits the table of one that has stopped", () => {
  const text = (width) => Array.from({ length: 200 }, (_, i) => "x".repeat(width + (i % 5)));
  const open = (lines) => readLines(bytes(`${lines.join("\r\n")}\r\n`));
  expect([...open(Array(5000).fill("a"))]).toHaveLength(5000);
  const readers = [open(text(1)), open(text(9))];
  const turns = text(0).map(() => readers.map((reader) => reader.readLine()));
  expect([0, 1].map((i) => turns.map((turn) => turn[i]))).toEqual([text(1), text(9)]);
});

test.each(["\n", "\r\n", "é\n"])("a detached line that ends in %j keeps no other alive", (end) => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const chunk = bytes(`${"x".repeat(99)}${end}`.repeat(600));
  function bytesKept(detach) {
    const kept = [];
    const reader = readLines(Array(200).fill(chunk), { detach });
    for (const line of reader) if (reader.lineNumber % 600 === 0) kept.push(line);
    collect();
    const before = process.memoryUsage().heapUsed;
    kept.length = 0;
    collect();
    return before - process.memoryUsage().heapUsed;
  }
  expect(bytesKept(true)).toBeLessThan(20 * chunk.length);
  expect(bytesKept(false)).toBeGreaterThan(100 * chunk.length);
});

test("a reader with detach lends no runs, whose cells would share their text", () => {
  const lenderOf = (detach) => typeof readLines(bytes("a\n"), { detach })[LEND_RUN];
  expect([false, true].map(lenderOf)).toEqual(["function", "undefined"]);
});
