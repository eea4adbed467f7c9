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
import { ScanError, Scanner, sscanf } from "../src/index.js";
import { MOST_DIGITS } from "../src/quick.js";

const temp = scratch();
const scanning = (text, options) => new Scanner(bytes(text), options);
const le = (text) => Buffer.from(text, "utf16le");
const refusal = (fields) => expect.objectContaining({ name: "ScanError", ...fields });

const le32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const WIDE = [le, (text) => le(text).swap16(), le32, (text) => le32(text).swap32()];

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

test("2^53 is the largest integer, of either sign", () => {
  const input = scanning("9007199254740992 -009007199254740992 9007199254740993 90071992547409920");
  expect(input.ints(2)).toEqual([2 ** 53, -(2 ** 53)]);
  for (const value of [2n ** 53n + 1n, 10n * 2n ** 53n]) {
    expect(() => input.int()).toThrow(refusal({ code: "ERR_OUT_OF_RANGE" }));
    expect(input.bigint()).toBe(value);
  }
});

test("words and bigints take several tokens", () => {
  const input = scanning("a é\n-1 +18446744073709551616 x");
  expect([input.words(2), input.words(0), input.bigints(2)]).toEqual([
    ["a", "é"],
    [],
    [-1n, 2n ** 64n],
  ]);
  expect(() => input.bigints(1)).toThrow(refusal({ found: "x" }));
  expect(() => input.words(2)).toThrow(refusal({ found: null }));
  expect(() => input.words(-1)).toThrow(/Scanner.words: n must be/);
});

test.each([
  ["ERR_UNEXPECTED_TOKEN", bytes("x"), (s) => s.int()],
  ["ERR_UNEXPECTED_TOKEN", bytes("1;"), (s) => s.scanf("%d,")],
  ["ERR_UNEXPECTED_END", bytes(" "), (s) => s.word()],
  ["ERR_UNEXPECTED_END", bytes("1"), (s) => s.scanf("%d%d")],
  ["ERR_OUT_OF_RANGE", bytes("9".repeat(17)), (s) => s.scanf("%d")],
  ["ERR_INVALID_ENCODING", bytes(0xe9), (s) => s.word()],
  ["ERR_INVALID_ENCODING", le("1\n"), (s) => s.int()],
  ["ERR_TOKEN_TOO_LONG", bytes("x".repeat(21)), (s) => s.line()],
  ["ERR_TOO_MANY_TOKENS", bytes("1"), (s) => s.ints(1e9)],
])("an error's code is %s (%#)", (code, data, read) => {
  expect(() => read(new Scanner(data, { maxTokenBytes: 20 }))).toThrow(refusal({ code }));
});

describe("text that is refused stays refused, however it is chunked", () => {
  const reads = [
    (s) => s.int(),
    (s) => s.int(),
    (s) => s.atEnd(),
    (s) => s.scanf("%c"),
    (s) => s.line(),
  ];

  test.each([[le("ఱఱ\n")], [le("଱଱\n")], [le("12 34\n")], [gzipSync("1")], [bytes("Y*M\x18 1 ")]])(
    "%#",
    (data) => {
      for (const size of [1, 3, 100]) {
        const input = new Scanner(inChunks(data, [size]));
        for (const read of reads)
          expect(() => read(input)).toThrow(refusal({ expected: "text", offset: 0 }));
      }
    },
  );

  test("when a call before it has brought the bytes", () => {
    const input = new Scanner(le("ఱఱ\n"));
    expect(input.atEnd()).toBe(false);
    expect(() => input.int()).toThrow(/UTF-16/);
    const mixed = new Scanner(Buffer.concat([bytes("1\n"), le("2\r\n").swap16()]));
    expect(mixed.int()).toBe(1);
    expect(() => mixed.atEnd()).toThrow(/mix of UTF-8 and UTF-16/);
  });

  test("when only the NUL after a CR shows it", () => {
    const input = new Scanner(inChunks(Buffer.concat([bytes("1\n"), le("мир\r\n")]), [1]));
    expect(input.int()).toBe(1);
    expect(() => input.word()).toThrow(/mix of UTF-8 and UTF-16/);
  });

  test("but a form feed and a vertical tab are white space", () => {
    expect(scanning("1\f2\v3\n").ints(3)).toEqual([1, 2, 3]);
  });
});

describe.each(WIDE.map((encode, i) => [i < 2 ? 2 : 4, encode]))(
  "marked text in units of %i bytes (%#)",
  (unit, encode) => {
    test.each(["\ud800", "\udc00", "\ud800x"])("%j spoils only its own token", (bad) => {
      for (const size of [1, 100]) {
        const input = new Scanner(inChunks(encode(`\ufeff1\n2 ${bad}\n3\nx`), [size]));
        expect(input.ints(2)).toEqual([1, 2]);
        const expected = `valid UTF-${8 * unit}`;
        for (const method of ["int", "word"])
          expect(() => input[method]()).toThrow(
            refusal({ expected, lineNumber: 2, offset: 5 * unit }),
          );
        expect([input.scanf("%*s"), input.int()]).toEqual([[], 3]);
        expect(() => input.int()).toThrow(refusal({ offset: (8 + bad.length) * unit }));
      }
    });

    test("a character that the end cuts short is refused", () => {
      const input = new Scanner(encode("\ufeff1 2😀").subarray(0, -1));
      expect(input.int()).toBe(1);
      expect(() => input.word()).toThrow(refusal({ code: "ERR_INVALID_ENCODING" }));
    });

    test("tokens come before their line ends", () => {
      function* source() {
        yield encode("\ufeff你好上 12 ");
        throw new Error("read ahead");
      }
      expect(new Scanner(source(), { maxTokenBytes: 100 }).scanf("%s%d")).toEqual(["你好上", 12]);
    });

    test("every size of character survives the edge of a window", () => {
      const line = "\x7f\x80\u07ff\u0800\ud7ff\ue000\uffff\u{10000}\u{10ffff}中中中中中中中".repeat(
        7000,
      );
      expect(new Scanner(encode(`\ufeff${line}`)).line() === line).toBe(true);
    });

    test.each([
      ["23 45\r\n", ""],
      ["23 45\r\n", "6\n"],
      ["a long line that has no newline at its end..", "\r\n"],
    ])("UTF-8 that was appended, %j, is refused after the lines before it", (narrow, rest) => {
      const input = new Scanner(Buffer.concat([encode("\ufeff1\n"), bytes(narrow), encode(rest)]));
      expect(input.int()).toBe(1);
      expect(() => input.word()).toThrow(
        refusal({ lineNumber: 2, message: expect.stringContaining("and UTF-8") }),
      );
    });
  },
);

describe("the user's code may call the scanner during a read", () => {
  /** Scanners that run `meddle` before each chunk but the first: from a flush, and from the source. */
  function* meddled(texts, meddle) {
    const chunks = texts.map((text) => Buffer.from(text, "latin1"));
    let flushes = 0;
    const tied = new Scanner(chunks).tie({ flush: () => flushes++ > 0 && meddle(tied) });
    yield tied;
    function* source() {
      for (const chunk of chunks) {
        yield chunk;
        meddle(fed);
      }
    }
    const fed = new Scanner(source());
    yield fed;
  }

  test("lineNumber is right, and changes nothing", () => {
    const seen = [];
    for (const input of meddled(["1\n2x", "y\n"], (self) => seen.push(self.lineNumber))) {
      expect(input.int()).toBe(1);
      expect(() => input.int()).toThrow(refusal({ lineNumber: 2, offset: 2, found: "2xy" }));
    }
    expect(seen).toEqual([2, 2]);
    for (const input of meddled(["a\nb\n", "c", "d"], (self) => self.lineNumber)) {
      expect(() => input.scanf("%[^d]x")).toThrow(refusal({ lineNumber: 3, offset: 5 }));
    }
  });

  test("a read is refused, and takes nothing", () => {
    const meddle = (self) => {
      for (const method of ["int", "atEnd", "line"])
        expect(() => self[method]()).toThrow(/its own source or tied writer/);
    };
    // At the CR, and inside the é, the scanner reads on while it still has a byte at hand.
    for (const input of meddled(["1 2", "3 \xc3", "\xa9\r", "\n\0b 4 5", "\n"], meddle)) {
      expect([input.ints(2), input.line(), input.word(), input.ints(2)]).toEqual([
        [1, 23],
        " é",
        "\0b",
        [4, 5],
      ]);
    }
  });

  test("close ends the call", () => {
    for (const input of meddled(["1 2", "3 4 5 "], (self) => self.close())) {
      expect(input.int()).toBe(1);
      for (const _ of [1, 2]) expect(() => input.int()).toThrow(/has been closed/);
    }
  });

  test("after that close, the tokens at hand are not given", () => {
    for (const input of meddled(["1 2 ", "3\n"], (self) => self.close())) {
      expect(() => input.line()).toThrow(/has been closed/);
      expect(() => input.int()).toThrow(/has been closed/);
    }
  });

  test("other scanners and sscanf are undisturbed", () => {
    const meddle = () =>
      expect([scanning("7 8").scanf("%d %d"), sscanf("9 0", "%d %d")]).toEqual([
        [7, 8],
        [9, 0],
      ]);
    for (const input of meddled(["1", "2 3", "4"], meddle))
      expect(input.scanf("%d %d")).toEqual([12, 34]);
  });

  test("a flush that throws does not cut a token in two", () => {
    let flushes = 0;
    const flush = () => ++flushes === 2 && scanning("x").int();
    const input = new Scanner([bytes("12"), bytes("34 ")]).tie({ flush });
    expect(() => input.int()).toThrow(refusal({ found: "x" }));
    expect(input.int()).toBe(1234);
  });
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
    expect(() => scanning("1 2,3").scanf("%2d  %d😀")).toThrow(
      '"😀" (at position 7 of the format)',
    );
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
    expect(scanning("1é\r\n", { maxTokenBytes: 3 }).line()).toBe("1é");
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
      ["words", 2],
      ["bigints", 2],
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
              error.code,
              error.expected,
              error.found,
            ]);
          expect(of(inChunks(data, cuts))).toEqual(of(data));
        },
      ),
      { numRuns: (process.env.FT_LARGE ? 10 : 3) * fc.readConfigureGlobal().numRuns },
    );
  });

  test("CRLF, a mark and marked UTF-16 or UTF-32 read as the clean text does", () => {
    fc.assert(
      fc.property(text, calls, (clean, all) => {
        const of = (data) =>
          results(new Scanner(inChunks(data, [3])), all, (error) => [
            error.lineNumber,
            error.found,
          ]);
        const windows = `\ufeff${clean.replaceAll("\n", "\r\n")}`;
        const expected = of(bytes(clean));
        for (const encode of [bytes, ...WIDE]) expect(of(encode(windows))).toEqual(expected);
      }),
      { numRuns: fc.readConfigureGlobal().numRuns },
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
  function* key() {
    yield bytes("Y");
    throw new Error("read ahead");
  }
  expect(new Scanner(key()).scanf("%c")).toEqual(["Y"]);
  expect(new Scanner(source()).scanf("%d %d\n")).toEqual([1, 2]);
  const input = new Scanner(source());
  expect([input.ints(2), input.line()]).toEqual([[1, 2], ""]);
  for (const _ of [1, 2]) expect(() => input.atEnd()).toThrow("read ahead");
});

test.each(["", "Y", "word", "\ufeff"])(
  "a source that has ended after %j is not read again",
  (text) => {
    const results = [{ value: bytes(text) }, { done: true }, { value: bytes("more") }];
    const input = new Scanner({ [Symbol.iterator]: () => ({ next: () => results.shift() }) });
    input.line();
    expect([input.atEnd(), input.line(), results.length]).toEqual([true, null, 1]);
  },
);

test("a source that has failed is closed, and is not asked again", () => {
  const results = [bytes("12"), "not bytes", bytes("3 ")].map((value) => ({ value }));
  let closes = 0;
  const iterator = { next: () => results.shift(), return: () => closes++ };
  const input = new Scanner({ [Symbol.iterator]: () => iterator });
  for (const _ of [1, 2]) expect(() => input.int()).toThrow(/each chunk must be/);
  input.close();
  expect([results.length, closes]).toEqual([1, 1]);
});

posixTest("a call that times out after the window has moved goes back to its own start", () => {
  const { reading, writing } = openPipe(temp.path());
  const input = new Scanner(reading, { timeout: 1 });
  for (let round = 0; round < 4; round++) {
    writeSync(writing, `${"x".repeat(5000)}\n${round}\n2`);
    input.word();
    expect(() => input.ints(2)).toThrow(/ETIMEDOUT/);
    expect(input.lineNumber).toBe(3 * round + 1);
    writeSync(writing, "3\n");
    expect([input.line(), input.ints(2)]).toEqual(["", [round, 23]]);
  }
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
    for (const _ of [1, 2]) expect(() => closed.int()).toThrow(/has been closed/);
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
