import { scratch } from "@ft/testing";
import { expect, test } from "vitest";
import { allRaces } from "../dist/races/index.js";
import { chartOf } from "../src/publish.js";
import { CHARTED, PUBLISHED_RACES, published } from "../src/published.js";
import { answersOf, onOther, referee } from "../src/referee.js";
import { otherRows, readerRows, tableRows } from "../src/report.js";
import { growth, speedup } from "../src/rows.js";

const temp = scratch();
const races = await allRaces();

test("every row names contestants that exist, in a race with its own id", () => {
  const unknown = races.flatMap((race) =>
    race.rows.flatMap((row) => row.contestants).filter((name) => !race.contestants[name]),
  );
  expect([unknown, new Set(races.map(({ id }) => id)).size]).toEqual([[], races.length]);
});

test("each race that is to be published or charted exists, and has a row to show", () => {
  const shown = races.filter((race) => published(race).rows.length > 0).map(({ id }) => id);
  expect(shown.sort()).toEqual([...new Set([...PUBLISHED_RACES, ...CHARTED])].sort());
});

test.each([
  ["`memchr`, 16 B", "ours"],
  ["every line, 1 KiB", "gnl/sync"],
])("a time counts only with the right answer: %s", (id, ours) => {
  const race = races.find((each) => each.id === id);
  const heat = { node: process.execPath, runs: 1, folder: temp.dir };
  const answers = answersOf(race, temp.dir);
  expect(referee(race, answers, heat)[ours].seconds).toBeGreaterThan(0);
  expect(() => referee(race, { ...answers, [ours]: 14 }, heat)).toThrow(
    `${ours} gave a wrong answer`,
  );
});

test("the other versions are compared where they can run", () => {
  const race = { id: "race", rows: [speedup("work", "a", ["c"]), speedup("more", "b", ["c"])] };
  const results = { a: { seconds: 0.001 }, b: { seconds: 1 }, [onOther("a")]: { seconds: 0.002 } };
  expect(otherRows({ race, results: [results] })).toEqual([
    "| race: a | the other versions |  | **2.00x**: 1 ms vs 2 ms |",
    "| race: b | the other versions |  | they cannot run it |",
  ]);
});

test("the report compares with the fastest peer, and marks a miss", () => {
  const results = { a: { seconds: 0.001 }, b: { seconds: 0.003 }, c: { seconds: 0.009 } };
  const rows = [speedup("work", "a", ["c", "b"], 4), growth("more", "less", ["a", "c"], 15)];
  expect(tableRows({ race: { rows }, results: [results] })).toEqual([
    "| work | fastest of c, b | ≥ 4x | **3x, missed**: 1 ms vs 3 ms (b) |",
    "| more | less | ≤ 15x | **9x**: 9 ms vs 1 ms |",
  ]);
});

test("the docs' table has the loss, and neither the target nor the miss", () => {
  const results = { a: { seconds: 0.002 }, b: { seconds: 0.001 } };
  const row = speedup("work", "a", ["b"], 4);
  expect(readerRows([row, row], [results]).split("\n")).toEqual([
    "| work | 2 ms | b | 0.5x |",
    "|  |  | b | 0.5x |",
  ]);
});

test("the chart draws every charted job, also where a row compares two programs of ours", () => {
  const outcomes = races.map(published).map((race) => {
    const times = Object.keys(race.contestants).map((name) => [name, { seconds: 1 }]);
    return { race, runtimes: ["Node"], results: [Object.fromEntries(times)] };
  });
  const svg = chartOf(outcomes);
  expect(svg.match(/<g /g)).toHaveLength(CHARTED.length);
  expect(svg).toContain("@ft: top-words-parallel");
});
