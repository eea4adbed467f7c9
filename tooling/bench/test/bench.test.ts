import { scratch } from "@ft/testing";
import { expect, test } from "vitest";
import { allRaces } from "../dist/races/index.js";
import { referee } from "../src/referee.js";
import { readerRows, tableRows } from "../src/report.js";
import { growth, speedup } from "../src/rows.js";

const temp = scratch();
const races = await allRaces();

test("every row names contestants that exist, in a race with its own id", () => {
  const unknown = races.flatMap((race) =>
    race.rows.flatMap((row) => row.contestants).filter((name) => !race.contestants[name]),
  );
  expect([unknown, new Set(races.map(({ id }) => id)).size]).toEqual([[], races.length]);
});

test("a time counts only with the right answer", () => {
  const race = races.find(({ id }) => id === "`memchr`, 16 B");
  expect(referee(race, process.execPath, 1, temp.dir)("ours").answer).toBe(15);
  const rigged = { ...race, contestants: { ...race.contestants, ours: { expected: () => 14 } } };
  expect(() => referee(rigged, process.execPath, 1, temp.dir)).toThrow(/ours gave a wrong answer/);
});

test("the report compares with the fastest peer, and marks a miss", () => {
  const results = (name) => ({ seconds: { a: 0.001, b: 0.003, c: 0.009 }[name] });
  const rows = [speedup("work", "a", ["c", "b"], 4), growth("more", "less", ["a", "c"], 15)];
  expect(tableRows({ race: { rows }, results: [results] }).split("\n")).toEqual([
    "| work | fastest of c, b | ≥ 4x | **3x, missed**: 1 ms vs 3 ms (b) |",
    "| more | less | ≤ 15x | **9x**: 9 ms vs 1 ms |",
  ]);
});

test("the docs' table has the loss, and neither the target nor the miss", () => {
  const results = (name) => ({ seconds: { a: 0.002, b: 0.001 }[name] });
  expect(readerRows([speedup("work", "a", ["b"], 4)], [results])).toBe(
    "| work | b | **0.5x**: 2 ms vs 1 ms |",
  );
});
