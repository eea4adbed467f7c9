import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, closeSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bytes, openPipe, posixTest, scratch } from "@ft/testing";
import { expect, test } from "vitest";

const temp = scratch();
const run = (name, args, options) =>
  spawnSync(process.execPath, [`dist/${name}.js`, ...args], { encoding: "utf8", ...options });
const TEXT = "thé b | a\r\n\tthé  b\nthé";
const TOP = { status: 0, stdout: "      3 thé\n      2 b\n      1 a\n", stderr: "" };

test("top-words reads a file, a gzipped one, stdin, and a named encoding", () => {
  expect(run("top-words", [temp.file(TEXT)])).toMatchObject(TOP);
  expect(run("top-words", [temp.file(gzipSync(TEXT))])).toMatchObject(TOP);
  expect(run("top-words", ["-"], { input: TEXT })).toMatchObject(TOP);
  expect(run("top-words", [temp.file(Buffer.from(TEXT, "latin1")), "windows-1252"])).toMatchObject(
    TOP,
  );
});

test.each(["top-words", "top-words-parallel"])("%s fails in one line", (name) => {
  expect(run(name, ["missing.txt"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `${name}: missing.txt: no such file\n`,
  });
  expect(run(name, [temp.file(bytes(0xe9))])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*line 1.*\n$/),
  });
});

posixTest("a closed pipe ends it quietly", () => {
  const { reading, writing } = openPipe(temp.path());
  closeSync(reading);
  expect(run("top-words", [temp.file(TEXT)], { stdio: ["ignore", writing, "pipe"] })).toMatchObject(
    { status: 0, stderr: "" },
  );
});

test.each(["1", "7"])("%s workers count what one reader does", (threads) => {
  expect(
    run("top-words-parallel", [temp.file(Buffer.from(`\ufeff${TEXT}`, "utf16le")), threads]),
  ).toMatchObject(TOP);
});

test("tail prints the last lines", () => {
  const path = temp.file("a\nb\nc");
  expect(["2", "0", "9"].map((n) => run("tail", ["-n", n, path]).stdout)).toEqual([
    "b\nc\n",
    "",
    "a\nb\nc\n",
  ]);
  expect(run("tail", ["-n", "x", path])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("usage"),
  });
});

posixTest("tail -F takes up where its checkpoint says", async () => {
  const [path, checkpoint] = [temp.file("a\nb\n"), temp.path()];
  const firstOutput = async () => {
    const child = spawn(process.execPath, [
      "dist/tail.js",
      "-n1",
      "-F",
      "--checkpoint",
      checkpoint,
      path,
    ]);
    const [output] = await once(child.stdout, "data");
    child.kill();
    return [`${output}`, ...(await once(child, "close"))];
  };
  expect(await firstOutput()).toEqual(["b\n", 0, null]);
  appendFileSync(path, "c\nd\n");
  expect(await firstOutput()).toEqual(["c\nd\n", 0, null]);
});
