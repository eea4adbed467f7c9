import { gzipSync } from "node:zlib";
import { bytes, scratch } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LineError, readLines, readLinesAsync, readLinesReverse } from "../src/index.js";
import { LineStream, readLinesAsync as readLinesWeb } from "../src/web.js";
import { chunked, observe, thrownBy } from "./model.js";

const temp = scratch();
const le = (text) => Buffer.from(text, "utf16le");
const be = (text) => le(text).swap16();
const le32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const be32 = (text) => le32(text).swap32();
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const WIDE = [
  ["UTF-16", le],
  ["UTF-16", be],
  ["UTF-32", le32],
  ["UTF-32", be32],
];

const SCRIPTS = {
  English: "It’s ok|the disk is full|a|retry 3 of 5",
  Czech: "Čeština|žluťoučký kůň|úpěl ďábelské ódy",
  Russian: "мир|привет мир|Ошибка записи на диск",
  Greek: "γειά|καλημέρα κόσμε|ο δίσκος είναι γεμάτος",
  Hebrew: "שלום|שלום עולם|הדיסק מלא",
  Arabic: "سلام|مرحبا بالعالم|القرص ممتلئ",
  Hindi: "नमस्ते|नमस्ते दुनिया|डिस्क भर गई है",
  Punjabi: "ਪੰਜਾਬੀ|ਸਤ ਸ੍ਰੀ ਅਕਾਲ|ਡਿਸਕ ਭਰ ਗਈ ਹੈ",
  Malayalam: "മലയാളം|ഊണ് തയ്യാർ|ഡിസ്ക് നിറഞ്ഞു",
  Thai: "สวัสดี|สวัสดีชาวโลก|ดิสก์เต็มแล้ว",
  Georgian: "გამარჯობა|დისკი სავსეა",
  Chinese: "你好|中文|上海不是北京|上海的天气|汉上《红楼梦》|磁盘已满，请重试。",
  Japanese: "こんにちは|日本語|ありがとう上司|ディスクがいっぱいです",
  Korean: "안녕|안녕하세요 세계|디스크가 가득 찼습니다",
  Emoji: "😀|done ✅🎉|🚀 → ★",
};

/** The lines before the first error, and its message. */
function untilError(source, options) {
  const lines = [];
  const error = thrownBy(() => {
    for (const line of readLines(source, options)) lines.push(line);
  });
  expect(error).toBeInstanceOf(LineError);
  return { lines, message: error.message };
}

describe.each(Object.entries(SCRIPTS))("%s", (_, all) => {
  const phrases = all.split("|");
  const texts = ["\n", "\r\n"].flatMap((end) =>
    [phrases, ...phrases.map((phrase) => [phrase])].map((lines) => ({
      lines,
      end,
      text: lines.join(end) + end,
    })),
  );

  test("with no mark, or after UTF-8, wide text is named", () => {
    for (const { text } of texts) {
      for (const [name, wide] of WIDE) {
        for (const options of [
          {},
          { delimiter: "\n" },
          { invalid: "replace" },
          { tidy: true },
          { containing: "?" },
        ]) {
          expect
            .soft(
              () => [...readLines(wide(text), options)],
              `${wide.name} ${JSON.stringify([text, options])}`,
            )
            .toThrow(name);
        }
        for (const before of ["a\n", "ab\r\né\r\n"]) {
          const mixed = join(before, wide(text));
          expect
            .soft(() => [...readLines(mixed)], `${wide.name} ${JSON.stringify([before, text])}`)
            .toThrow(`mix of UTF-8 and ${name}`);
        }
      }
    }
  });

  test("UTF-8 after a marked file is named", () => {
    for (const { text } of texts.filter(({ text }) => text.length > 2)) {
      for (const [name, wide] of WIDE) {
        const mixed = join(wide("\ufeffa\r\n"), text);
        expect
          .soft(() => [...readLines(mixed)], `${wide.name} ${JSON.stringify(text)}`)
          .toThrow(`mix of ${name} and UTF-8`);
      }
    }
  });

  test("UTF-8 and marked files are never refused, with stray NULs either", () => {
    for (const { lines, end, text } of texts) {
      for (const [, wide] of WIDE) {
        expect.soft([...readLines(wide(`\ufeff${text}`))]).toEqual(lines);
        expect.soft([...readLines(wide(`\ufeff${lines.join(end)}`))]).toEqual(lines);
      }
      const strays = [
        (line) => line,
        (line) => `\0${line}`,
        (line) => `${line}\0`,
        (line) => `\0\0\0\0${line}`,
      ];
      for (const stray of lines[0].length > 1 ? strays : []) {
        const written = [...lines, ...lines.map(stray)];
        expect.soft([...readLines(bytes(written.join(end), end))]).toEqual(written);
      }
    }
  });
});

test("any line of ideographs or kana in a marked file is read, however it ends", () => {
  // Both bytes of each of these are ASCII, or one is a newline's.
  const likeAscii = fc.constantFrom(
    ..."你好上不汉是我他们有的一来到时大地为子中あいうえおかがアイ《》。，",
  );
  fc.assert(
    fc.property(
      fc.string({ unit: likeAscii, minLength: 1, maxLength: 12 }),
      fc.constantFrom(le, be),
      fc.constantFrom("", "\n"),
      (line, wide, end) => {
        expect([...readLines(wide(`\ufeff${line}${end}`))]).toEqual([line]);
      },
    ),
    { numRuns: 20 * fc.readConfigureGlobal().numRuns },
  );
});

test.each([["мир\r\n"], ["мир\n"], ["你好\r\n"], ["It’s ok\r\n"], ["中文\r\n"], ["привет мир"]])(
  "%j gives no garbage before its error, and the byte order is named first",
  (text) => {
    for (const [wide, label] of [
      [le, "utf-16le"],
      [be, "utf-16be"],
    ]) {
      const { lines, message } = untilError(chunked(wide(text), [1]));
      expect(lines).toEqual([]);
      expect(message).toContain(`pass encoding: "${label}"`);
      expect(message).not.toContain("code page");
    }
  },
);

test("a mix gives the lines before it", () => {
  expect(untilError(join("a\n", le("bc\r\n")))).toMatchObject({
    lines: ["a"],
    message: /line 2 .*mix/,
  });
  expect(untilError(join("a\n", le("\ufeffbc\r\n"))).message).toMatch(/line 2 .*mix/);
  for (const options of [{}, { unfinishedLine: "hold" }]) {
    const { lines, message } = untilError(join(le("\ufeffa\r\n"), "bc\r\nde\r\n"), options);
    expect([lines, message]).toEqual([
      ["a"],
      expect.stringMatching(/line 2 .*mix of UTF-16 and UTF-8/),
    ]);
  }
  const path = temp.file(join("a\n".repeat(200_000), le("bc\r\n")));
  expect(untilError(path).lines).toHaveLength(200_000);
  expect(() => readLinesReverse(path).readLine()).toThrow(/mix/);
});

test.each([
  "ab\0cd\n",
  "\x001\r\n",
  "./a\0./b c\0",
  "ls\0-la\0\n",
  "node\0--flag\0x.js\0\n",
  "hello!\n\0",
  "ab\n\0",
  "OK\r\n\0READY\r\n",
  "status: OK\0\n",
  "ab\0\0\0\0\0\0\ncd\0\0\0\0\0\0\n",
  "8=FIX.4.2\x019=12\x0135=A\x01\n",
  "login\r\0",
  "\x1b[31mred\x1b[0m\n\0next\n",
])("%j is data", (text) => {
  expect([...readLines(bytes(text), { keepEnds: true })].join("")).toBe(text);
});

test('encoding: "utf-8" and a NUL delimiter turn every suspicion off', () => {
  expect([...readLines(le("a\r\n"), { encoding: "utf-8" })]).toEqual(["a\0", "\0", "\0"]);
  expect([...readLines(bytes("a\0b\0"), { delimiter: "\0" })]).toEqual(["a", "b"]);
});

test("a line with a NUL in it is given without waiting for another byte", async () => {
  for (const line of ["ab\0cd", "\x001", "status: OK\0"]) {
    const stream = new ReadableStream({ start: (output) => output.enqueue(bytes(line, "\n")) });
    expect(await readLinesAsync(stream).readLine()).toBe(line);
  }
});

test("chunking and ranges never change a verdict", async () => {
  const piece = fc.tuple(
    fc.constantFrom("a", "ab", "мир", "你好", "上", "x=1", "\0", "\x01", "\n", "\n", "\r\n", "\r"),
    fc.constantFrom(Buffer.from, Buffer.from, le, be, le32),
  );
  const options = fc.record({
    tidy: fc.boolean(),
    invalid: fc.constantFrom("throw", "replace"),
    bareCr: fc.constantFrom("end", "data", "end-now"),
    maxLineBytes: fc.constantFrom(undefined, undefined, 5, 17),
    longLine: fc.constantFrom("throw", "skip", "truncate"),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { maxLength: 16, size: "max" }),
      fc.boolean(),
      options,
      async (pieces, isMarked, given) => {
        const data = join(
          isMarked ? le("\ufeffa") : "first\n",
          ...pieces.map(([text, encode]) => encode(text)),
        );
        for (const input of [data, data.subarray(isMarked ? 0 : 6)]) {
          expect(await observe(readLines(chunked(input, [1]), given))).toEqual(
            await observe(readLines(input, given)),
          );
        }
        const backwards = await observe(
          readLinesReverse(temp.file(data), { ...given, bufferSize: 3 }),
        );
        const forwards = await observe(readLines(data, given));
        const outcomes = (events) => events.map(({ line, code }) => line ?? code);
        expect(outcomes(backwards).reverse()).toEqual(outcomes(forwards));
      },
    ),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test.each([
  ["code-page", bytes("caf", 0xe9, "\nnext\n")],
  ["code-page", bytes("na", 0xef, "ve\n")],
  ["code-page", bytes("caf", 0xe9)],
  ["utf-16le", le("ok\n")],
  ["utf-16le", le("中文\r\n")],
  ["utf-16le", join("a\n", le("\ufeffbc"))],
  ["utf-16le", le("\ufeffa"), { encoding: "utf-8" }],
  ["utf-16be", be("ok\n")],
  ["utf-32le", le32("ok\n")],
  ["utf-32be", be32("ok\n")],
  ["utf-8", join(le("\ufeffa\n"), "bc\r\n")],
  ["gzip", gzipSync("a\n")],
  [undefined, bytes("caf", 0xc3)],
  [undefined, bytes(0xff, 0, 0, 0xff, 0xff, "\n")],
  [undefined, bytes("long\n"), { maxLineBytes: 2 }],
])("looksLike is %s (%#)", (looksLike, data, options = {}) => {
  for (const source of [data, chunked(data, [1])]) {
    const error = thrownBy(() => [...readLines(source, options)]);
    expect([error.name, error.looksLike]).toEqual(["LineError", looksLike]);
  }
});

test.each([[bytes("\x01 \n\0\0")], [be32("你好上海\n")], [le("мир一\nb")], [le("мир一\n")]])(
  "the width that is named does not depend on the chunks (%#)",
  (data) => {
    expect(untilError(chunked(data, [1]))).toEqual(untilError(data));
  },
);

describe("an error gives the true cause", () => {
  test.each([
    [gzipSync("a\n"), /gzip data: read it with readFiles/],
    [bytes(0x28, 0xb5, 0x2f, 0xfd, 0, "X\n"), /zstd data/],
    [bytes(0xfd, "7zXZ\0\0\n"), /xz data/],
    [bytes("BZh91AY&SY\n"), /bzip2 data/],
    [bytes("PK\x03\x04\n\0"), /zip data/],
  ])("for compressed data (%#)", (data, cause) => {
    for (const options of [{}, { invalid: "replace" }, { start: 3 }]) {
      expect(untilError(data, options)).toMatchObject({
        lines: [],
        message: expect.stringMatching(cause),
      });
    }
    expect(untilError(chunked(data, [1])).message).toMatch(cause);
  });

  test("for zstd that starts with any of the 16 frames to skip", () => {
    for (let first = 0x4f; first <= 0x60; first++) {
      const error = thrownBy(() => [...readLines(chunked(bytes(first, "*M\x18\xff", 0xff), [1]))]);
      expect(error.looksLike === "zstd").toBe(first >> 4 === 5);
    }
  });

  test("for gzip in a browser, with a cure that works there", async () => {
    const packed = new Blob([gzipSync("a\n")]);
    const first = (stream) => stream.pipeThrough(new LineStream()).getReader().read();
    for (const read of [() => readLinesWeb(packed).readLine(), () => first(packed.stream())]) {
      await expect(read()).rejects.toThrow(
        /gzip data: pipe it through new DecompressionStream\("gzip"\)$/,
      );
    }
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
    expect((await first(unpacked)).value).toBe("a");
  });

  test("but text may start as a signature does", () => {
    expect([...readLines(bytes("BZh9\nPK\n"))]).toEqual(["BZh9", "PK"]);
    expect([...readLines(bytes("("))]).toEqual(["("]);
  });

  test("for a long run of NULs, which tidy drops", () => {
    function* holed() {
      const nuls = new Uint8Array(1 << 20);
      for (let i = 0; i < 20; i++) yield nuls;
      yield bytes("first\n");
    }
    expect(untilError(holed(), { maxLineBytes: 1 << 20 }).message).toMatch(
      /run of NULs.*tidy: true/,
    );
    expect([...readLines(holed(), { maxLineBytes: 5, tidy: true })]).toEqual(["first"]);
  });

  test("for an input that ends inside a character", () => {
    const { message } = untilError(bytes("caf", 0xc3));
    expect(message).toMatch(/ends inside a character.*unfinishedLine: "hold"/);
    expect(message).not.toMatch(/code page/);
    expect(untilError(bytes("caf", 0xe9)).message).toMatch(/windows-1252.*unfinishedLine/);
  });
});

test.each(["\r\nName\r\nПривет\r\n", "\nhello\n", "《abc》\r\n", "不上班\r\nok\r\n"])(
  "UTF-16LE that has a newline's byte near its start is little-endian: %j",
  (text) => {
    const { looksLike } = thrownBy(() => [...readLines(Buffer.from(text, "utf16le"))]);
    expect(looksLike).toBe("utf-16le");
  },
);

test.each(["晚上好\r\n", "苏伊士\n", "資訊：\r\nok\r\n", "晚上。\r\n"])(
  "UTF-16LE whose first bytes pass for a line of UTF-8 is read by following the error: %j",
  (text) => {
    const data = Buffer.from(text, "utf16le");
    const { looksLike } = thrownBy(() => [...readLines(data)]);
    expect([...readLines(data, { encoding: looksLike })]).toEqual(text.trimEnd().split("\r\n"));
  },
);

test.each([
  ["abc\n", "\nhello\n"],
  ["abcd\n", "řádek\n"],
  ["abcd\n", "Name\n"],
])("UTF-16LE that is appended to %j is little-endian: %j", (before, text) => {
  const data = Buffer.concat([Buffer.from(before), Buffer.from(text, "utf16le")]);
  expect(thrownBy(() => [...readLines(data)]).looksLike).toBe("utf-16le");
});

test.each(["Datum;Počet;Cena\r\n", "Name: Petrovič\n", "id,姓名,age\n"])(
  "UTF-16BE that has a newline's byte in a letter is big-endian: %j",
  (text) => {
    const wide = Buffer.from(text, "utf16le").swap16();
    for (const before of ["", "abc\n", "abcd\n"]) {
      const data = Buffer.concat([Buffer.from(before), wide]);
      expect(thrownBy(() => [...readLines(data)]).looksLike).toBe("utf-16be");
    }
  },
);

test("a CR byte in a letter is not taken for the end of a line of UTF-8", () => {
  const data = Buffer.from("മലയാളം,αβγ\nok\n", "utf16le").swap16();
  const { looksLike } = thrownBy(() => [...readLines(Buffer.concat([Buffer.from("abc\n"), data]))]);
  expect(looksLike).toBe("utf-16be");
});

test.each(["abc\n", "abc\r\n", "abcd\r\n"])(
  "a table that PowerShell appends to %j is read by following the error",
  (before) => {
    const table = Buffer.from("\r\nName\r\nПривет\r\n", "utf16le");
    const data = Buffer.concat([Buffer.from(before), table]);
    for (const bufferSize of [1, undefined]) {
      const { looksLike, offset } = thrownBy(() => [...readLines(data, { bufferSize })]);
      const rest = readLines(data.subarray(offset), { encoding: looksLike });
      expect([...rest]).toEqual(["", "Name", "Привет"]);
    }
  },
);

test("wide text that is appended at any byte is given its own byte order", () => {
  const units = (text, size) =>
    [...text].map((char) =>
      [char.charCodeAt(0) & 255, char.charCodeAt(0) >> 8, 0, 0].slice(0, size),
    );
  for (const before of [
    "ab\n",
    "abc\n",
    "abc\r\n",
    "a longer line, café\n",
    "a longer line, cafés\n",
  ])
    for (const text of ["hello\n", "hello\r\nworld\r\n", "привет\n", "\ufeffhello\r\n", "hello"])
      for (const size of [2, 4])
        for (const order of ["le", "be"]) {
          const wide = units(text, size).flatMap((unit) =>
            order === "le" ? unit : unit.reverse(),
          );
          const data = Buffer.concat([Buffer.from(before), Buffer.from(wide)]);
          for (const bufferSize of [1, undefined]) {
            const { looksLike } = thrownBy(() => [...readLines(data, { bufferSize })]);
            expect([before, text, looksLike]).toEqual([before, text, `utf-${8 * size}${order}`]);
          }
        }
});
