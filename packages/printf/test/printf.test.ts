import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { FdWriter } from "@ft/fd-put";
import { MOST_CHARACTERS, MOST_FORMATS } from "@ft/internal";
import { bytes, outcome, scratch, startNode, textOf } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fixedDigits, scientificDigits } from "../src/decimal.js";
import { fastFixed, fastScientific } from "../src/decimal-fast.js";
import { printfFd, snprintf, sprintf } from "../src/index.js";
import { C_STYLE } from "../src/style.js";

const temp = scratch();
const { programOf } = C_STYLE;

test.each([
  ["%.0f %.0f %.2f", [2.5, 3.5, 0.125], "2 4 0.12"],
  ["%.1f", [1e21], "1000000000000000000000.0"],
  ["%g %g %g %#g", [0.00001, 100000, 999999.5, 1], "1e-05 100000 1e+06 1.00000"],
  ["%#g %#g", [999999.5, 1e6], "1.e+06 1.00000e+06"],
  ["%1$0*2$.1f|%3$Ld", [1, -5, 2 ** 40], "1.0  |1099511627776"],
  ["%.101f", [0.5], `0.5${"0".repeat(100)}`],
  ["%.0e %a %La %A", [25, 5e-324, 1, -0.5], "2e+01 0x0.0000000000001p-1022 0x8p-3 -0X1P-1"],
  ["%f %05F %+e %f", [-0, -Infinity, NaN, 1e-7], "-0.000000  -INF +nan 0.000000"],
  ["[%.0d] %#x %#o %#b", [0, 0, 8, 5], "[] 0 010 0b101"],
  [
    "%lld %hhd %hu %llu",
    [2n ** 53n + 1n, 200, -1, -1],
    "9007199254740993 -56 65535 18446744073709551615",
  ],
  ["%x %u %d %ld", [-1, -1n, -0, -0], "ffffffff 4294967295 0 0"],
  ["%d %x %x", [1766193655000, 2 ** 32, -(2 ** 40)], "1766193655000 100000000 ffffff0000000000"],
  ["%d %d", [10n ** 30n, 1e21], `1${"0".repeat(30)} 1${"0".repeat(21)}`],
  ["%s %.3s| %p %p", [null, null, null, 255n], "(null) | (nil) 0xff"],
  ["%3s|%-3.1s|%2c|%lc", ["😀", "😀😁", "😀", 0x1f600], "  😀|😀  | 😀|😀"],
  ["%3s|%s|%s", [bytes("é"), bytes("a", 0, "b"), "a\0b"], " é|a|a\0b"],
  ["%c%c%c%c", [0xc3, 0xa9, 321, 0], "éA\0"],
  ["%*d|%.*f|%'d", [-3, 1, -1, 0.5, 1000], "1  |0.500000|1000"],
  ["%2$*1$d %2$x %%", [4, 255], " 255 ff %"],
  ["%s", ["%s%n", "unused"], "%s%n"],
])("%s", (format, args, expected) => {
  expect(sprintf(format, ...args)).toBe(expected);
});

test("the largest width and precision work", () => {
  expect(sprintf("%16777216d", 1)).toHaveLength(2 ** 24);
  expect(sprintf("%.16777216f", 0.5)).toHaveLength(2 ** 24 + 2);
  expect(sprintf("%.*g", 2 ** 24, 0.5)).toBe("0.5");
});

test("the fast paths give the exact digits whenever they answer", () => {
  const nearTies = fc
    .tuple(fc.nat(), fc.nat(12), fc.constantFrom(2, 10))
    .map(([n, power, base]) => (n + 0.5) / base ** power);
  const doubles = fc.oneof(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), nearTies);
  fc.assert(
    fc.property(doubles, fc.nat(24), (x, precision) => {
      expect([undefined, fixedDigits(x, precision)]).toContainEqual(fastFixed(x, precision));
      expect([undefined, scientificDigits(x, precision)]).toContainEqual(
        fastScientific(x, precision),
      );
    }),
    { numRuns: 35 * fc.readConfigureGlobal().numRuns },
  );
});

test("the fast paths answer for ordinary numbers, and decline exactly where they say", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), fc.nat(6), (n, precision) => {
      // A third is never a tie.
      const x = n + 1 / 3;
      expect(fastFixed(x, precision)).toBe(fixedDigits(x, precision));
      expect(fastScientific(x, precision + 6)).toEqual(scientificDigits(x, precision + 6));
    }),
  );
  expect([fastFixed(2.5, 0), fastFixed(2 ** 52, 0), fastFixed(2 ** 52 - 1, 0)]).toEqual([
    undefined,
    undefined,
    `${2 ** 52 - 1}`,
  ]);
  expect([fastFixed(1, 16), fastFixed(1, 15)]).toEqual([undefined, `${1e15}`]);
  expect([fastScientific(2.5, 0), fastScientific(1, 101)]).toEqual([undefined, undefined]);
  expect(fastScientific(1, 100).digits).toHaveLength(101);
});

describe("errors", () => {
  test.each([
    ["ab%n", [0], RangeError, '"%n" at position 2 of the format is not supported'],
    ["%5y", [], RangeError, '"%5y" at position 0 of the format has an unknown conversion'],
    ["100%", [], RangeError, "at position 3 of the format has no conversion"],
    ["%d %1$d", [1], RangeError, "mixes numbered and unnumbered"],
    ["%0$d", [1], RangeError, "count from 1"],
    ["%16777217d", [1], RangeError, "above 16777216"],
    [
      "%.*f",
      [2 ** 24 + 1, 1],
      RangeError,
      "argument 1 (for %.*f at position 0) must be an integer of at most",
    ],
    ["%d %s", [1], TypeError, "sprintf: %s at position 3 needs argument 2, got 1 in all"],
    ["%d", [1.5], RangeError, "must be an integer or a bigint, got 1.5"],
    ["%d", ["1"], TypeError, 'got "1"'],
    ["%s", [undefined], TypeError, "got undefined"],
    ["%f", [1n], TypeError, "must be a number, got 1n"],
    ["%c", ["ab"], RangeError, "one character"],
    ["%c", [0xe9], RangeError, "must be valid UTF-8"],
    ["%x", [-(2n ** 64n)], RangeError, "-2^63 or more"],
    ["%1$16777216s".repeat(33), [""], RangeError, "too long for a string"],
    [undefined, [], TypeError, "format must be a string"],
  ])("%#", (format, args, type, message) => {
    expect(() => sprintf(format, ...args)).toThrow(type);
    expect(() => sprintf(format, ...args)).toThrow(message);
  });

  test("any string gives output, or our own error with its position", () => {
    const formats = textOf([..."%%%%%-+ #0'*.$1239hljztLdiuoxXbcspfegaAny\n😀"], 14);
    const args = fc.array(fc.constantFrom(0, -7, 1.5, NaN, 2n ** 70n, "a", "", null, bytes("b")), {
      maxLength: 5,
    });
    fc.assert(
      fc.property(formats, args, (format, values) => {
        let result: unknown;
        try {
          result = typeof snprintf(bytes(), 0, format, ...values);
        } catch (error) {
          result = format[/^snprintf: .* at position (\d+)/.exec(error.message)?.[1]];
        }
        expect(["number", "%"]).toContain(result);
      }),
      { numRuns: 70 * fc.readConfigureGlobal().numRuns },
    );
  });
});

test("a format is parsed once, and the cache is bounded", () => {
  const program = programOf("test", "kept %d");
  expect(programOf("test", "kept %d")).toBe(program);
  for (let i = 0; i < MOST_FORMATS; i++) programOf("test", `${i}`);
  const again = programOf("test", "kept %d");
  expect(again).not.toBe(program);
  programOf("test", "x".repeat(MOST_CHARACTERS));
  expect(programOf("test", "kept %d")).not.toBe(again);
});

test("snprintf's size is only a limit, and its argument may be its destination", () => {
  const dst = bytes("ab", 0, "...");
  expect([snprintf(dst, 99, "%s%c", dst, 0xff), dst]).toEqual([3, bytes("ab", 0xff, 0, "..")]);
  expect(() => snprintf(dst, 99, "%s", "sixsix")).toThrow(
    "snprintf: dst must have room for 7 bytes, got 6",
  );
  expect([snprintf(dst, 0, "é"), dst]).toEqual([2, bytes("ab", 0xff, 0, "..")]);
});

test("printfFd writes the whole output or nothing", () => {
  const path = temp.path();
  const fd = openSync(path, "w");
  const writer = new FdWriter(fd);
  for (const target of [fd, writer]) {
    expect(printfFd(target, "é%c", 0xff)).toBe(3);
    expect(() => printfFd(target, "lost %d %d", 1, "x")).toThrow(TypeError);
    expect(() => printfFd(target, "lost %s", "\ud83d")).toThrow(RangeError);
  }
  expect(() => printfFd("1", "a")).toThrow("printfFd: fd must be a descriptor or an FdWriter");
  writer.flush();
  closeSync(fd);
  expect(new Uint8Array(readFileSync(path))).toEqual(bytes("é", 0xff, "é", 0xff));
});

test("printf gets megabytes through a pipe, with code generation forbidden", async () => {
  const code =
    'import { printf } from "@ft/printf"; process.stdout; process.exit(printf("%3000000d", 7) === 3e6 ? 0 : 1);';
  const { status, stdout } = await outcome(
    startNode(code, ["--disallow-code-generation-from-strings"]),
  );
  expect([status, stdout.length, stdout.at(-1)]).toEqual([0, 3e6, "7"]);
});

test("printfFd writes to an FdWriter what sprintf gives, straight or not", () => {
  const piece = fc.oneof(
    fc.tuple(
      fc.constantFrom("%d", "%i", "%3d"),
      fc.oneof(fc.maxSafeInteger(), fc.constantFrom(-0, 7, 1e21, 7n)),
    ),
    fc.tuple(fc.constant("%s"), fc.constantFrom("", "a", "é😀", null)),
    fc.tuple(fc.constantFrom("\n", "é", "ab", "%%")),
  );
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 5 }),
      fc.integer({ min: 1, max: 99 }),
      (pieces, bufferSize) => {
        const [format, args] = [
          pieces.map(([text]) => text).join(""),
          pieces.flatMap((each) => each.slice(1)),
        ];
        const path = temp.path();
        const fd = openSync(path, "w");
        const writer = new FdWriter(fd, { bufferSize });
        const count = printfFd(writer, format, ...args);
        writer.flush();
        closeSync(fd);
        const expected = sprintf(format, ...args);
        expect([readFileSync(path, "utf8"), count]).toEqual([expected, bytes(expected).length]);
      },
    ),
  );
});

test("a writer with a putstr of its own gets the whole output through it", () => {
  class Recording extends FdWriter {
    seen = [];
    putstr = (text) => this.seen.push(text);
  }
  const writer = new Recording(1);
  printfFd(writer, "a%d", 1);
  expect(writer.seen).toEqual(["a1"]);
});

test.each(["putnbr", "putchar", "putendl"])(
  "a writer's own %s does not change the output",
  (name) => {
    class Odd extends FdWriter {
      [name]() {
        return this.putstr("?");
      }
    }
    const path = temp.path();
    const fd = openSync(path, "w");
    const writer = new Odd(fd, { invalid: "replace" });
    for (const format of ["%d\n", "%1d\n"]) printfFd(writer, format, 7);
    printfFd(writer, "%s", "\ud83d");
    writer.flush();
    closeSync(fd);
    expect(readFileSync(path, "utf8")).toBe("7\n7\n\ufffd");
  },
);

test("the compiler's message names a bad format", () => {
  const path = `${temp.path()}.mts`;
  const entry = JSON.stringify(resolve("dist/format.js"));
  writeFileSync(path, `import { sprintf } from ${entry}; sprintf("100%"); sprintf("%d %y", 1, 2);`);
  const tsc = join(
    dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
    "bin/tsc",
  );
  const args = [tsc, "--noEmit", "--module", "nodenext", "--lib", "es2022", path];
  const { stdout } = spawnSync(process.execPath, args, { cwd: temp.dir, encoding: "utf8" });
  expect(stdout).toContain("bad format '100%': it ends inside a conversion");
  expect(stdout).toContain("bad format '%d %y': %y is not a conversion");
});
