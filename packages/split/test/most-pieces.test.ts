import { bytes, outcome, startNode } from "@ft/testing";
import { expect, test, vi } from "vitest";
import {
  column,
  columns,
  countWords,
  fields,
  rows,
  split,
  splitAny,
  splitIter,
} from "../src/index.js";

// The same check, at a size that takes no time.
vi.mock("../src/most-pieces.js", () => ({ MOST_PIECES: 10, SAFE_LENGTH: 4 }));

const QUOTES = { quotes: ['"'] };

test.each([
  ["split", (s) => split(s, " ")],
  ["split", (s) => split(s, " ", { keepEmpty: true })],
  ["splitAny", (s) => splitAny(s, " ,")],
  ["fields", (s) => fields(s)],
  ["fields", (s) => fields(s, QUOTES)],
  ["columns", (s) => columns(s, " ")],
])("%s gives the most pieces, and refuses one more", (name, call) => {
  for (const kind of [String, bytes]) {
    expect(call(kind(`${"a ".repeat(9)}a`)).length).toBe(10);
    expect(() => call(kind(`${"a ".repeat(10)}a`))).toThrow(
      new RangeError(`${name}: s has over 100 million pieces`),
    );
  }
});

test("what makes few pieces has no limit", () => {
  const s = "a ".repeat(20);
  expect([split(s, " ", { limit: 2 }).length, columns(s, " ", { limit: 2 }).length]).toEqual([
    2, 2,
  ]);
  expect([[...splitIter(s, " ")].length, countWords(s), column(s, " ", -2)]).toEqual([20, 20, "a"]);
});

test("rows has the same limit, on one line or on several", () => {
  expect([...rows(",".repeat(9))][0].length).toBe(10);
  for (const text of [",".repeat(10), ',,,,,"\n",,,,,'])
    expect(() => [...rows(text)]).toThrow("over 100 million cells");
});

test.runIf(process.env.FT_LARGE)("the real limits hold in a small heap", async () => {
  const program = `import { columns, fields, rows, split } from "@ft/split";
    const commas = ",".repeat(1.5e8);
    for (const call of [
      () => columns(commas, ","),
      () => split(commas.slice(1e8 - 1), ",", { keepEmpty: true, separators: "each" }),
      () => fields(Buffer.alloc(2e8 + 1, "a ")),
      () => [...rows([commas], { maxRowLength: Infinity })],
      () => columns('"'.repeat(6e7), ",", { quotes: ['"'] })[0].length,
    ]) try { console.log(call()); } catch (error) { console.log(error.message); }`;
  const { stdout } = await outcome(startNode(program, ["--max-old-space-size=512"]));
  expect(stdout).toMatch(/^(.* over 100 million .*\n){4}29999999\n$/);
});
