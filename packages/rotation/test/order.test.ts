import { expect, test } from "vitest";
import { nameOf, relationTo } from "../src/decide/names.js";
import { isSince, orderOf } from "../src/decide/order.js";

test("a time in whole seconds may stand for any in that second", () => {
  expect([isSince(5000, 5999), isSince(5000, 6000), isSince(5001, 5999)]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  [8, ["a.1.log", "a.2.log"]],
  [9, ["a.2.log", "a.1.log"]],
])("a link's files that were born out of turn by %i ms are in the order %j", (apart, names) => {
  const files = [
    { ...nameOf("a.2.log", "sibling"), born: 100, modified: 300, name: "a.2.log" },
    { ...nameOf("a.1.log", "sibling"), born: 100 + apart, modified: 200, name: "a.1.log" },
  ];
  expect(files.toSorted(orderOf(files)).map(({ name }) => name)).toEqual(names);
});

/** Times are in seconds, and a half is added so that they are not taken for rounded ones. */
const at = (seconds) => seconds * 1000 + 0.5;

test.each([
  ["logrotate's numbers", "a.log.10 0-1, a.log.2 0-2, a.log.1 0-3"],
  ["a counter", "a.log.1 0-1, a.log.2 0-2, a.log.10 0-3"],
  ["a late write", "a.log.4 1-1, a.log.3 2-2, a.log.2 3-9, a.log.1 4-4"],
  ["a late write, and a counter that rises", "a.log.1 1-9, a.log.2 2-3"],
  ["dates at one time", "a-2026-01-09.log 1-1, a-2026-01-10.log 1-1"],
  ["numbers at one time", "a.log.2 1-1, a.log.1 1-1"],
  ["numbers that wrap round", "a.log.30 1-2, a.log.31 2-3, a.log.1 3-4"],
  ["hours that wrap round, and a late write", "a.log.23 1-9, a.log.00 2-3, a.log.01 3-4"],
  ["a folder that was copied with its times", "a.log.1 9-1, a.log.2 8-2"],
  ["a compressed file that is born late", "a.log.3.gz 9-1, a.log.2.gz 8-2, a.log.1 2-3"],
  ["a compressed file with a late write", "a.log.2.gz 9-8, a.log.1 2-3"],
  [
    "a file that is compressed just before the next rotation",
    "a.log.20260101-2350.gz 8-8, a.log.20260102-0010 2-3",
  ],
  ["the same, with the day first", "a.log.31-01-2026.gz 8-8, a.log.01-02-2026 2-3"],
  ["compression that was turned on later", "a.log.20260131-01 2-3, a.log.20260201-02.gz 8-8"],
  ["the same, with its time kept", "a.log.31-01-2026 2-3, a.log.01-02-2026.gz 9-8"],
  ["a counter before the name, compressed late", "01-a.log.gz 8-8, 02-a.log 2-3"],
  ["a copy among renamed files", "a.log.4 1-2, a.log.3 2-3, a.log.2 5-5, a.log.1 3-6"],
])("rotated files are put in order: %s", (_, text) => {
  const files = text.split(", ").map((each) => {
    const [name, born, modified] = each.split(/ |-(?=\d+$)/);
    const times = { born: Number(born) && at(born), modified: at(modified), changed: at(9) };
    return { ...relationTo("a.log", false)(name), ...times, name };
  });
  for (const given of [files, files.toReversed()])
    expect(given.toSorted(orderOf(given))).toEqual(files);
});
