import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { bytes, isLinux, scratch } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { progressText } from "../src/progress-bar.js";
import { topOf } from "../src/word-counts.js";

const temp = scratch();
const run = (name, args, input) =>
  spawnSync(process.execPath, [resolve(`dist/${name}.js`), ...args], {
    encoding: "utf8",
    cwd: temp.dir,
    input,
  });
const topWords = (...args) => run("top-words", args);

test("--help names every option", () => {
  expect(topWords("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage.*--encoding.*--top.*--help/s),
    stderr: "",
  });
});

test("with no file it counts the README, and says so on stderr", () => {
  expect(topWords()).toMatchObject({
    status: 0,
    stdout: topWords(resolve("../../README.md")).stdout,
    stderr: expect.stringContaining("README.md"),
  });
});

test("several files are counted together, in one encoding", () => {
  const paths = [temp.file(bytes(0xe9, " b")), temp.file(gzipSync(bytes("c ", 0xe9)))];
  expect(topWords("--top", "2", ...paths, "--encoding=latin1")).toMatchObject({
    status: 0,
    stdout: "      2 é\n      1 b\n",
    stderr: "",
  });
});

test("a second argument is an encoding if it is the name of one", () => {
  const path = temp.file("a");
  writeFileSync(join(temp.dir, "latin1"), "b");
  expect(topWords(path, "latin1")).toMatchObject({
    stdout: "      1 a\n",
    stderr: expect.stringContaining("./latin1"),
  });
  expect(topWords(path, "./latin1").stdout).toBe("      1 a\n      1 b\n");
});

test("with bytes, equal words are counted together and printed as they are stored", () => {
  const path = temp.file(
    bytes("def caf", 0xe9, " --\r\n", 0x85, 0xa0, " a\0b def caf", 0xe9, " def"),
  );
  const { status, stdout } = spawnSync(process.execPath, ["dist/top-words.js", path, "bytes"]);
  expect([status, stdout.toString("latin1")]).toEqual([
    0,
    "      3 def\n      2 caf\xe9\n      1 a\0b\n      1 \x85\xa0\n",
  ]);
});

test.each(["-odd-name", "--odd", "-notes", "-e.txt"])("a file may be named %s", (name) => {
  writeFileSync(join(temp.dir, name), "a");
  for (const args of [[name], [name, "utf-8"], ["-n1", "--", name]])
    expect(topWords(...args)).toMatchObject({ status: 0, stdout: "      1 a\n", stderr: "" });
});

test("a bad file is reported in the command's own terms, and none of its words count", () => {
  const bad = [
    [temp.file(bytes("lost\ncaf", 0xe9, " x\n")), "line 2 .*try --encoding windows-1252"],
    [temp.path(), "no such file"],
    [temp.file(Buffer.from("lost\nlost\n", "utf16le")), "line 1 .*try --encoding utf-16le"],
    [temp.file(bytes(0x7f, "ELF", 0, 0xff, "x\n")), "line 1 .*binary.*--encoding"],
    [temp.file(bytes(0xfd, "7zXZ\0\n")), "line 1 .*xz data: decompress it first"],
    [temp.file(gzipSync("lost\n").subarray(0, -1)), "the gzip data is damaged: it is cut short"],
  ];
  const good = temp.file("a");
  const { status, stdout, stderr } = topWords(good, ...bad.map(([path]) => path), good);
  expect([status, stdout]).toEqual([1, "      2 a\n"]);
  expect(
    stderr
      .trimEnd()
      .split("\n")
      .map((line, i) => line.replace(bad[i][0], "FILE")),
  ).toEqual(bad.map(([, text]) => expect.stringMatching(`^top-words: FILE: ${text}$`)));
});

test.each([
  [["--top", "0"], "--top must be"],
  [["--top"], "--top"],
  [["--colour"], "--colour"],
  [["-e", "klingon"], "klingon"],
])("%s is refused in one line", (args, text) => {
  expect(topWords(...args)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(`^top-words: .*${text}.*--help\\)\n$`),
  });
});

test("the top few are those that a full sort would give", () => {
  const counts = fc.dictionary(fc.string({ maxLength: 3 }), fc.integer({ min: 1, max: 4 }), {
    size: "+1",
  });
  fc.assert(
    fc.property(counts, fc.integer({ min: 1, max: 6 }), (all, shown) => {
      const sorted = Object.entries(all)
        .filter(([word]) => /\w/.test(word))
        .sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1));
      expect(topOf(new Map(Object.entries(all)), shown, /\w/)).toEqual(sorted.slice(0, shown));
    }),
  );
});

test("the bar fits any width", () => {
  expect([40, 20, 8].map((width) => progressText(0.5, 1234, width))).toEqual([
    "[#######.......]  50%  1,234 lines",
    "[######.......]  50%",
    " 50%",
  ]);
  const shares = fc.option(fc.double({ min: 0, max: 1, noNaN: true }));
  fc.assert(
    fc.property(shares, fc.maxSafeNat(), fc.nat(99), (share, lines, width) => {
      expect(progressText(share, lines, width).length).toBeLessThanOrEqual(width);
    }),
  );
});

test.runIf(isLinux)("long work shows its progress on a terminal, and Ctrl-C wipes it", async () => {
  const command = `exec "${process.execPath}" dist/top-words.js <(yes)`;
  const child = spawn("script", ["-qec", command, "/dev/null"], {
    env: { ...process.env, SHELL: "bash", TERM: "xterm" },
  });
  let screen = "";
  child.stdout.on("data", (chunk) => {
    screen += chunk;
  });
  while (!screen.includes(" lines")) await once(child.stdout, "data");
  child.stdin.write("\x03");
  expect((await once(child, "close"))[0]).toBe(130);
  expect(screen.split("\r\x1b[K").slice(-1)).toEqual([""]);
});

test("NULs bring a warning, and a pipe still gets the word as it is", () => {
  expect(topWords(temp.file("name\0\0\0ustar\n"))).toMatchObject({
    status: 0,
    stdout: "      1 name\0\0\0ustar\n",
    stderr: expect.stringContaining("binary"),
  });
});

test.runIf(isLinux).each(["utf-8", "bytes"])("a terminal is sent no control in %s", (encoding) => {
  const command = `"${process.execPath}" dist/top-words.js "${temp.file("\x1b[31mÉté")}" ${encoding}`;
  const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], { encoding: "utf8" });
  expect(stdout).toBe("      1 \\x1b[31mÉté\r\n");
});

test("access-log passes a bad byte, a blank line, CRLF and a missing file", () => {
  const request = (path) =>
    bytes('::1 - - [1/Jan/2026] "GET /', path, ' HTTP/1.1" 200 5 "-" "a"\r\n\r\n');
  expect(run("access-log", ["missing", temp.file(request(0xff)), "-"], request("a"))).toMatchObject(
    {
      status: 1,
      stdout: expect.stringContaining("2 requests, 0 lines that do not parse"),
      stderr: "access-log: missing: no such file\n",
    },
  );
});

test("top-words-parallel places a bad byte that a later worker meets", () => {
  const path = temp.file(bytes("a\r\n\r\n".repeat(9), 0xe9, " x\r\n"));
  expect(run("top-words-parallel", [path, "2"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/the line at byte 45 .*top-words --encoding windows-1252\n$/),
  });
});

test("readings passes a blank line and CRLF, and places a bad byte in one line", () => {
  expect(run("readings", [], "a 1\r\n\r\na 3\r\n").stdout).toMatch(/^a +2 +1.00 +2.000 +3\n$/);
  expect(run("readings", [], bytes("a 1\ncaf", 0xe9, " 2\n"))).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^readings: .*line 2 .*UTF-8.*\n$/),
  });
});
