import { spawnSync } from "node:child_process";
import { closeSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bytes, isLinux, openPipe, posixTest, scratch } from "@ft/testing";
import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";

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

test("readings prints what the C program that it is a port of does", ({ skip }) => {
  const program = temp.path();
  const isCompiled =
    spawnSync(process.env.CC ?? "cc", ["-o", program, "c/readings.c"]).status === 0;
  skip(!isCompiled && !process.env.FT_REQUIRE_C, "it needs a C compiler");
  const value = fc.oneof(
    fc.integer(),
    fc.integer().map((n) => n / 8000),
    fc.constantFrom("1e-3", "0x1p4", "+.125"),
  );
  const reading = fc.tuple(
    fc.constantFrom("a", "B", "kitchen", "a-name-longer-than-its-column"),
    value,
    fc.constantFrom("\n", " ", "\r\n"),
  );
  for (const count of [0, 1, 2000]) {
    const input = fc
      .sample(reading, count)
      .map(([name, number, end]) => `${name}\t${number}${end}`)
      .join("");
    expect(run("readings", [], { input })).toMatchObject({
      status: 0,
      stdout: `${spawnSync(program, { input }).stdout}`,
    });
  }
  expect([
    run("readings", [], { input: "a b" }).status,
    spawnSync(program, { input: "a b" }).status,
  ]).toEqual([1, 1]);
});

describe("access-log", () => {
  const request = (path, status) =>
    `::1 - - [10/Oct/2026:13:55:36 +0000] "GET ${path} HTTP/1.1" ${status} 5 "-" "a \\"b\\""\n`;
  const LOG = request("/?q=1", 200).repeat(1200) + request("/%E6%97%A5%E6%9C%AC", 404).repeat(300);

  test("adds up plain and gzipped logs, in a table whose rows are equally wide", () => {
    const paths = [
      temp.file(LOG),
      temp.file(gzipSync(`${request("/%1b", 500)}nonsense\n::1 "open\n`)),
    ];
    const { status, stdout, stderr } = run("access-log", paths);
    const rows = stdout.split("\n").filter((row) => /(%|share)$/.test(row));
    expect(rows.map((row) => row.split(/ +/).join(" "))).toEqual([
      "status requests share",
      "200 1,200 79.9%",
      "404 300 20.0%",
      "500 1 0.1%",
      "path requests share",
      "/ 1,200 79.9%",
      "/日本 300 20.0%",
      "/%1B 1 0.1%",
    ]);
    expect([status, new Set(rows.map((row) => stringWidth(row))).size]).toEqual([0, 1]);
    expect(stdout).toMatch(/1,501 requests, 2 lines that do not parse\n$/);
    expect(stderr.split("\n")).toEqual([
      `access-log: ${paths[1]}:2: not in the combined format`,
      expect.stringContaining(`${paths[1]}:3: `),
      "",
    ]);
  });

  test("reads stdin", () => {
    expect(run("access-log", [], { input: gzipSync(LOG) })).toMatchObject({
      stdout: expect.stringContaining("1,500 requests"),
      stderr: "",
    });
  });

  test.runIf(isLinux)("shows its progress on a terminal, and wipes it", () => {
    const command = `"${process.execPath}" dist/access-log.js "${temp.file(LOG)}"`;
    const [progress] = `${spawnSync("script", ["-qec", command, "/dev/null"]).stdout}`.split(
      "status",
    );
    expect(progress.split("\r\x1b[K").slice(-2)).toEqual([
      expect.stringMatching(/: [\d,]+ lines$/),
      "",
    ]);
  });
});
