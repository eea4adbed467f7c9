import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, writeFileSync } from "node:fs";
import { bytes, outcome, posixTest, scratch } from "@ft/testing";
import { expect, test } from "vitest";

const temp = scratch();
const tail = (...args) =>
  spawnSync(process.execPath, ["dist/tail.js", ...args], { encoding: "latin1" });
const start = (...args) => spawn(process.execPath, ["dist/tail.js", "-F", ...args]);

test("tail prints the last lines as they are", () => {
  const path = temp.file(bytes("caf", 0xe9, "\nb\rb\r\nc"));
  expect(["2", "0", "9"].map((n) => tail("-n", n, path).stdout)).toEqual([
    "b\rb\r\nc",
    "",
    "café\nb\rb\r\nc",
  ]);
  expect(tail("-n", "x", path)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("usage"),
  });
});

posixTest("tail -F takes up where its checkpoint says, and tells of a gap", async () => {
  const [path, checkpoint] = [temp.file("a\nb\n"), temp.path()];
  const firstOutput = async () => {
    const child = start("-n1", "--checkpoint", checkpoint, path);
    child.stdout.once("data", () => child.kill());
    return outcome(child);
  };
  expect(await firstOutput()).toEqual({ stdout: "b\n", status: 0, stderr: "" });
  appendFileSync(path, "c\nd\n");
  expect(await firstOutput()).toEqual({ stdout: "c\nd\n", status: 0, stderr: "" });
  writeFileSync(path, "e\n");
  expect(await firstOutput()).toMatchObject({
    stdout: "e\n",
    stderr: expect.stringContaining("lines may be missing"),
  });
});

posixTest("tail -F waits for a missing file", async () => {
  const path = temp.path();
  const child = start(path);
  expect(`${await once(child.stderr, "data")}`).toContain("waiting");
  writeFileSync(path, "a\n");
  expect(`${await once(child.stdout, "data")}`).toBe("a\n");
  child.kill();
});
