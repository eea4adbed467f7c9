import { appendFileSync, closeSync, copyFileSync, openSync, renameSync, writeSync } from "node:fs";
import { needsPosix } from "@ft/testing";
import { beforeEach, expect, test } from "vitest";
import { beside, follow, letLook, logs, untilWaiting } from "./following.js";

const { logWith } = logs();
beforeEach(needsPosix);

test("a writer that keeps its log open loses no line when `sed -i` replaces that", async () => {
  const path = logWith("a\n");
  const writer = openSync(path, "a");
  const { take, through } = follow(path, { pollInterval: 1000 });
  await take(1);
  const seen = through("z");
  copyFileSync(path, beside(path, ".sed"));
  renameSync(beside(path, ".sed"), path);
  letLook();
  await untilWaiting();
  writeSync(writer, "b\n");
  closeSync(writer);
  appendFileSync(path, "z\n");
  expect(await seen).toBe("a b a z");
});
