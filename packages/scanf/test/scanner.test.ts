import { once } from "node:events";
import { fstatSync, openSync, readdirSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import {
  bytes,
  isLinux,
  openPipe,
  outcome,
  posixTest,
  scratch,
  startNode,
  startOnTerminal,
  textOf,
} from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ScanError, Scanner } from "../src/index.js";
import { MOST_DIGITS } from "../src/quick.js";

const temp = scratch();
const scanning = (text, options) => new Scanner(bytes(text), options);
const le = (text) => Buffer.from(text, "utf16le");
const refusal = (fields) => expect.objectContaining({ name: "ScanError", ...fields });

function* inChunks(data, sizes) {
  for (let at = 0, turn = 0; at < data.length; at += sizes[turn++ % sizes.length]) {
    yield data.subarray(at, at + sizes[turn % sizes.length]);
  }
}

test("each method takes its token, from any source", () => {
  const text = "+1 -0\n123456789012345678901 1e3 é\n2 3 .5 inf rest of it\r\n\nlast";
  const path = temp.file(text);
  for (const source of [
    bytes(text),
    path,
    pathToFileURL(path),
    openSync(path, "r"),
    inChunks(bytes(text), [1]),
  ]) {
    const input = new Scanner(source);
    expect([
      input.int(),
      input.int(),
      input.bigint(),
      input.float(),
      input.word(),
      input.lineNumber,
    ]).toEqual([1, 0, 123456789012345678901n, 1000, "é", 2]);
    expect([input.ints(2), input.floats(2), input.line(), input.line(), input.atEnd()]).toEqual([
      [2, 3],
      [0.5, Infinity],
      " rest of it",
      "",
      false,
    ]);
    expect([input.line(), input.line(), input.atEnd(), input.scanf("%d")]).toEqual([
      "last",
      null,
      true,
      null,
    ]);
  }
});

test.each([MOST_DIGITS, MOST_DIGITS + 1])("an integer of %i digits is exact", (digits) => {
  expect(scanning(` -${"8".repeat(digits)} `).int()).toBe(-Number("8".repeat(digits)));
});

describe("bad input is never a value or a quiet end", () => {
  test.each([
    ["int", "1.5", "an integer"],
    ["int", "12abc", "an integer"],
    ["int", "-", "an integer"],
    ["int", "9007199254740993", expect.stringContaining("2^53")],
    ["bigint", "0x10", "an integer"],
    ["float", "1e", "a number"],
    ["float", "1,5", "a number"],
  ])("%s of %s, which stays", (method, found, expected) => {
    const input = scanning(`7\n ${found} 8`);
    input.int();
    expect(() => input[method]()).toThrow(refusal({ lineNumber: 2, offset: 3, expected, found }));
    expect(() => input[method]()).toThrow(`Scanner: line 2 (at byte 3) has "${found}" where `);
    expect([input.word(), input.int()]).toEqual([found, 8]);
  });

  test.each(["int", "bigint", "float", "word"])("%s at the end", (method) => {
    expect(() => scanning(" \n")[method]()).toThrow(refusal({ lineNumber: 2, found: null }));
  });

  test("a format that matches in part", () => {
    const input = scanning("1 -x 2,\n3");
    expect(() => input.scanf("%d %d")).toThrow(
      refusal({ offset: 2, found: "-x", expected: expect.stringContaining('"%d"') }),
    );
    expect(input.word()).toBe("-x");
    expect(() => input.scanf("%d;")).toThrow(refusal({ found: "," }));
    expect(input.line()).toBe(",");
    expect(() => input.scanf("%d %d")).toThrow(refusal({ found: null }));
    expect(() => scanning("-").scanf("%d")).toThrow(ScanError);
  });

  test("an endless token, and one just over the limit", () => {
    function* endless() {
      for (const chunk = bytes("1".repeat(4096)); ; ) yield chunk;
    }
    for (const read of [
      (s) => s.int(),
      (s) => s.word(),
      (s) => s.line(),
      (s) => s.scanf("%f"),
      (s) => s.scanf("%*[1]"),
    ]) {
      expect(() => read(new Scanner(endless(), { maxTokenBytes: 100_000 }))).toThrow(
        /maxTokenBytes/,
      );
    }
    const input = scanning("123 1234 x\n5", { maxTokenBytes: 3 });
    expect(input.int()).toBe(123);
    expect(() => input.int()).toThrow(refusal({ offset: 4 }));
    expect([input.line(), input.int()]).toEqual(["1234 x", 5]);
  });

  test.each([
    [le("12 34\r\n"), /UTF-16 without a byte-order mark/],
    [le("мир\n").swap16(), /UTF-16 without/],
    [gzipSync("1"), /gzip/],
    [bytes("caf", 0xe9, "\n"), /valid UTF-8/],
    [Buffer.concat([le("\ufeff"), bytes("12 34\r\n")]), /mix of UTF-16 and UTF-8/],
  ])("another encoding (%#)", (data, message) => {
    for (const read of [(s) => s.int(), (s) => s.word(), (s) => s.line(), (s) => s.scanf("%s")]) {
      expect(() => read(new Scanner(data))).toThrow(
        refusal({ message: expect.stringMatching(message) }),
      );
    }
    expect(scanning("ab\0cd\n").word()).toBe("ab\0cd");
  });
});

describe("for any calls", () => {
  const text = textOf(["1", "23", "-", ".5", "e", "x", "é", "😀", " ", " ", "\n", "\n", ","], 25);
  const call = fc.oneof(
    fc.constantFrom(
      ["int"],
      ["bigint"],
      ["float"],
      ["word"],
      ["word"],
      ["line"],
      ["atEnd"],
      ["ints", 2],
      ["floats", 2],
    ),
    fc.tuple(
      fc.constant("scanf"),
      fc.constantFrom("%d", "%f%n", "%c", "%3c%n", "%[^\n]%*c", "%2s ", "%d,%i\n", " %n"),
    ),
  );
  const calls = fc.array(call, { maxLength: 12, size: "max" });
  const results = (input, all, show) =>
    all.map(([method, argument]) => {
      try {
        return [input[method](argument), input.lineNumber];
      } catch (error) {
        if (!(error instanceof ScanError)) throw error;
        return show(error);
      }
    });

  test("chunking changes no value and no error", () => {
    const piece = fc.oneof(
      text.map(bytes),
      text.map(bytes),
      fc.constantFrom(bytes(0xff), bytes(0), bytes("\r"), bytes("\r\n"), le("a\r\n"), le("\ufeff")),
    );
    const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 5 }),
        calls,
        sizes,
        fc.constantFrom(undefined, 4),
        (pieces, all, cuts, maxTokenBytes) => {
          const data = Buffer.concat(pieces);
          const of = (source) =>
            results(new Scanner(source, { maxTokenBytes }), all, (error) => [
              error.offset,
              error.lineNumber,
              error.expected,
              error.found,
            ]);
          expect(of(inChunks(data, cuts))).toEqual(of(data));
        },
      ),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
  });

  test("CRLF, a mark and marked UTF-16 read as the clean text does", () => {
    fc.assert(
      fc.property(text, calls, (clean, all) => {
        const of = (data) =>
          results(new Scanner(inChunks(data, [3])), all, (error) => [
            error.lineNumber,
            error.found,
          ]);
        const windows = `\ufeff${clean.replaceAll("\n", "\r\n")}`;
        for (const data of [bytes(windows), le(windows), le(windows).swap16()])
          expect(of(data)).toEqual(of(bytes(clean)));
      }),
      { numRuns: 3 * fc.readConfigureGlobal().numRuns },
    );
  });
});

test("an error's offset is the file's, in UTF-16 too", () => {
  for (const [data, offset] of [
    [bytes("\ufeffé😀\r\nx"), 11],
    [le("\ufeffé😀\r\nx"), 12],
  ]) {
    const input = new Scanner(data);
    input.word();
    expect(() => input.int()).toThrow(refusal({ lineNumber: 2, offset }));
  }
});

test("it reads no further than it must", () => {
  function* source() {
    yield bytes("1 2\n");
    throw new Error("read ahead");
  }
  expect(new Scanner(source()).scanf("%d %d\n")).toEqual([1, 2]);
  const input = new Scanner(source());
  expect([input.ints(2), input.line()]).toEqual([[1, 2], ""]);
  for (const _ of [1, 2]) expect(() => input.atEnd()).toThrow("read ahead");
});

posixTest("a call that times out has taken nothing", () => {
  const { reading, writing } = openPipe(temp.path());
  const input = new Scanner(reading, { timeout: 5 });
  writeSync(writing, "1 2 3");
  for (const read of [() => input.ints(3), () => input.scanf("%d%d%d"), () => input.line()])
    expect(read).toThrow(/ETIMEDOUT/);
  writeSync(writing, "4\n");
  expect(input.ints(3)).toEqual([1, 2, 34]);
});

posixTest(
  "a path is closed at its end or by close, a descriptor never, and a closed scanner says so",
  () => {
    const path = temp.file("1 2\n");
    const before = readdirSync("/dev/fd").length;
    const [drained, closed] = [new Scanner(path), new Scanner(path)];
    expect([drained.ints(2), drained.atEnd(), closed.int()]).toEqual([[1, 2], true, 1]);
    closed[Symbol.dispose]();
    expect(readdirSync("/dev/fd")).toHaveLength(before);
    expect(() => closed.int()).toThrow(/has been closed/);
    const fd = openSync(path, "r");
    new Scanner(fd).close();
    expect(fstatSync(fd).size).toBe(4);
  },
);

describe("a dialogue never stalls", () => {
  const PROGRAM = `
    import { FdWriter } from "@ft/fd-put";
    import { scanf, stdin } from "@ft/scanf";
    const out = new FdWriter(1);
    stdin.tie(out);
    out.putstr("number? ");
    const n = stdin.int();
    out.putstr("pair? ");
    const [a, b] = scanf("%d,%d\\n");
    out.putstr("sum " + (n + a + b) + ";");`;

  async function converse(child) {
    const result = outcome(child);
    let seen = "";
    child.stdout.on("data", (chunk) => {
      seen += chunk;
    });
    for (const [prompt, reply] of [
      ["number? ", "1\n"],
      ["pair? ", "2,3\n"],
      ["sum 6;", ""],
    ]) {
      while (!seen.includes(prompt)) await once(child.stdout, "data");
      if (reply) child.stdin.write(reply);
    }
    expect((await result).status).toBe(0);
  }

  test("over pipes", () => converse(startNode(PROGRAM)));
  test.runIf(isLinux)("in a terminal", () => converse(startOnTerminal(PROGRAM)));
});
