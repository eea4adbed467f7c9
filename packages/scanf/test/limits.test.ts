import { writeSync } from "node:fs";
import { bytes, openPipe, outcome, posixTest, scratch, startNode } from "@ft/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { Scanner, sscanf } from "../src/index.js";
import {
  LONGEST_FORMAT,
  MAX_TOKEN_BYTES,
  MOST_NUMBERS,
  MOST_OBJECTS,
  MOST_SPACES_UNDONE,
  MOST_UNDONE,
} from "../src/limits.js";

const temp = scratch();
const largeTest = test.runIf(process.env.FT_LARGE && process.platform !== "win32");
const withCode = (code) => expect.objectContaining({ code });

/** What a program prints, with a heap of so many megabytes. */
async function printed(program, megabytes) {
  const code = `import { Scanner, sscanf } from "@ft/scanf"; ${program}`;
  const { stdout, stderr } = await outcome(startNode(code, [`--max-old-space-size=${megabytes}`]));
  return stdout + stderr;
}

/** A scanner with a timeout, whose pipe brings `size` bytes of `text` and then nothing more. */
function stalling(first, text, size) {
  const { reading, writing } = openPipe(temp.path());
  const chunk = Buffer.alloc(0x2000, text);
  let sent = 0;
  writeSync(writing, first);
  const flush = () => {
    if (sent < size) sent += writeSync(writing, chunk);
  };
  return { input: new Scanner(reading, { timeout: 0 }).tie({ flush }), writing };
}

test.each([
  ["ints", MOST_NUMBERS],
  ["floats", MOST_NUMBERS],
  ["words", MOST_OBJECTS],
  ["bigints", MOST_OBJECTS],
])("%s refuses more than %i tokens before it reads any", (method, most) => {
  const input = new Scanner(bytes("1"));
  expect(() => input[method](most + 1)).toThrow(withCode("ERR_TOO_MANY_TOKENS"));
  expect(input.atEnd()).toBe(false);
  expect(() => input[method](most)).toThrow(withCode("ERR_UNEXPECTED_END"));
});

test("a format has a longest length", () => {
  expect(() => sscanf("", "a".repeat(LONGEST_FORMAT + 1))).toThrow(
    /format must be at most 16777216/,
  );
});

test("a message shows only the start of a long conversion", () => {
  const zeros = "0".repeat(1000);
  expect(() => sscanf("9".repeat(20), `%${zeros}20d`)).toThrow(/^.{1,200}$/);
  expect(() => new Scanner(bytes("b")).scanf(`%[${zeros}]`)).toThrow(/^.{1,200}$/);
});

test("a long format takes little memory", async () => {
  const program = `
    const sets = Array.from({ length: 20000 }, (_, i) => "%[" + String.fromCodePoint(0x4e00 + i) + "]");
    const text = "ab %".repeat(100000);
    console.log(sscanf("", "%[a]".repeat(65536)), sscanf("", sets.join("")), sscanf(text, text.replaceAll("%", "%%") + "%n"));`;
  expect(await printed(program, 32)).toBe("null null [ 400000 ]\n");
});

test("an endless token in UTF-16 is refused by maxTokenBytes, and soon", () => {
  function* source() {
    yield bytes(0xff, 0xfe);
    for (let i = 0; i < 5; i++) yield Buffer.from("中".repeat(500), "utf16le");
    throw new Error("read too far");
  }
  expect(() => new Scanner(source(), { maxTokenBytes: 100 }).word()).toThrow(/maxTokenBytes/);
});

test("line passes a refused line of any length, and warns if it gives only the start", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const data = Buffer.concat([Buffer.alloc(MAX_TOKEN_BYTES - 1, "x"), bytes("éé\r\n5 long\n")]);
  const input = new Scanner(data, { maxTokenBytes: 4 });
  expect(() => input.line()).toThrow(`gives up to ${MAX_TOKEN_BYTES} bytes`);
  expect([input.line().length, input.lineNumber, input.int()]).toEqual([MAX_TOKEN_BYTES - 1, 2, 5]);
  expect(() => input.line()).toThrow(withCode("ERR_TOKEN_TOO_LONG"));
  expect(input.line()).toBe(" long");
  expect(warn.mock.calls).toEqual([
    [
      expect.stringContaining(`first ${MAX_TOKEN_BYTES - 1} bytes of line 1;`),
      { code: "ERR_TOKEN_TOO_LONG" },
    ],
  ]);
});

posixTest("a call that times out keeps only so much of the white space that it starts with", () => {
  for (const [size, isKept] of [
    [MOST_SPACES_UNDONE / 2, true],
    [2 * MOST_SPACES_UNDONE, false],
  ]) {
    const { input, writing } = stalling("\n", "\n", size);
    expect(() => input.atEnd()).toThrow(withCode("ETIMEDOUT"));
    expect(input.lineNumber === 1).toBe(isKept);
    writeSync(writing, "7 ");
    expect([input.int(), input.lineNumber]).toEqual([7, size + 2]);
  }
});

posixTest("but it keeps the tokens before such white space", () => {
  const { input, writing } = stalling("6", " ", 2 * MOST_SPACES_UNDONE);
  expect(() => input.ints(2)).toThrow(withCode("ETIMEDOUT"));
  writeSync(writing, "7 ");
  expect(input.ints(2)).toEqual([6, 7]);
});

largeTest("a timeout that cannot be undone ends the scanner", () => {
  const { input, writing } = stalling("6", " ", MOST_UNDONE + 0x10000);
  expect(() => input.ints(2)).toThrow(/taken too much/);
  writeSync(writing, "7 8 ");
  expect(() => input.ints(2)).toThrow(/taken too much/);
});

largeTest.each([
  [" ", "input.atEnd();"],
  ["x", "try { input.line(); } catch { input.line(); }"],
])("200 MiB of %j is passed in flat memory", async (filler, pass) => {
  const path = temp.file(Buffer.concat([Buffer.alloc(200 << 20, filler), bytes("\n5\n")]));
  const program = `
    const input = new Scanner(${JSON.stringify(path)}, { timeout: 1000, maxTokenBytes: 100 });
    process.removeAllListeners("warning");
    const before = process.memoryUsage.rss();
    let most = 0;
    input.tie({ flush() { most = Math.max(most, process.memoryUsage.rss() - before); } });
    ${pass}
    console.log(input.int(), most < 100 << 20);`;
  expect(await printed(program, 64)).toBe("5 true\n");
});

largeTest("one call gives only so much text", async () => {
  const program = `
    function* endless() { for (const word = Buffer.from("x".repeat(1e6) + " "); ; ) yield word; }
    const input = new Scanner(endless());
    try { input.words(1e6); } catch (error) { console.log(error.code, input.word().length); }`;
  expect(await printed(program, 1024)).toBe("ERR_TOO_MANY_TOKENS 1000000\n");
});
