// A search for the last lines that is too long to be made at the call.
import { appendFileSync as append } from "node:fs";
import { needsPosix } from "@ft/testing";
import { beforeEach, expect, test } from "vitest";
import { follow, logs, replaceInFs, rotate } from "./following.js";

const { logWith } = logs();
beforeEach(needsPosix);

const TEXT = `hit 1\nhit 2\n${`${"x".repeat(99)}\n`.repeat(160_000)}hit 3\n`;
const OPTIONS = { last: 2, containing: "hit" };

test("reads little at the call, and little in each turn of the event loop", async () => {
  const path = logWith(TEXT);
  const turns = [0];
  replaceInFs("readSync", (real, ...args) => {
    const count = real(...args);
    turns[turns.length - 1] += count;
    return count;
  });
  const { take } = follow(path, OPTIONS);
  let timer = null;
  const count = () => {
    turns.push(0);
    timer = setImmediate(count);
  };
  count();
  append(path, "hit 4\n");
  expect(await take(3)).toEqual(["hit 2", "hit 3", "hit 4"]);
  clearImmediate(timer);
  expect(Math.max(...turns)).toBeLessThan(TEXT.length / 4);
});

test.each(["open", "closed"])("has its checkpoint before a read, while %s", async (state) => {
  const path = logWith(TEXT);
  const { reader } = follow(path, OPTIONS);
  append(path, "hit 4\n");
  if (state === "closed") await reader.close();
  const { through } = follow(path, { containing: "hit", resume: reader.checkpoint });
  expect(await through("hit 4")).toBe("hit 2 hit 3 hit 4");
});

test.each([
  ["create", "hit 2 hit 3 hit 4"],
  ["copytruncate", "hit 1 hit 2 hit 3 hit 4"],
])("loses nothing to a rotation by %s meanwhile", async (by, events) => {
  const path = logWith(TEXT);
  const { through } = follow(path, OPTIONS);
  rotate(path, { by });
  append(path, "hit 4\n");
  expect(await through("hit 4")).toBe(events);
});
