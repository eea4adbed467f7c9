import { closeSync, openSync, readFileSync } from "node:fs";
import { FdWriter } from "@ft/fd-put";
import { bytes, scratch, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as portable from "../src/format.js";
import * as all from "../src/index.js";

const temp = scratch();
const { printfWith } = all;
const measure = (text) =>
  [...text].reduce((sum, char) => sum + (/\p{M}/u.test(char) ? 0 : char > "\u1100" ? 2 : 1), 0);

test("each entry gives its own functions, and leaves the plain ones alone", () => {
  for (const entry of [all, portable]) {
    const functions = entry.printfWith({ thousands: "," });
    expect([...Object.keys(functions), "printfWith"].sort()).toEqual(Object.keys(entry).sort());
    expect([functions.sprintf("%'d", 1000), entry.sprintf("%'d", 1000)]).toEqual(["1,000", "1000"]);
  }
});

test.each([
  ["%'d %d", [-1234567, 1234567], "-1.234.567 1234567"],
  ["%'d %'u %'lld", [999, -1, 2n ** 63n - 1n], "999 4.294.967.295 9.223.372.036.854.775.807"],
  ["%'08d|%'-7d|%'x", [12345, 1234, 0x12345], "0012.345|1.234  |12345"],
  ["%'.2f %f %'#.0f", [1234.5, 0.5, 1000], "1.234,50 0,500000 1.000,"],
  ["%'g %'G %'.1e %.1a", [123456, 1.5e10, 1234, 1.5], "123.456 1,5E+10 1,2e+03 0x1,8p+0"],
  ["%'f %s", [Infinity, "1.5"], "inf 1.5"],
])("%s in a locale", (format, args, text) => {
  expect(printfWith({ thousands: ".", decimalPoint: "," }).sprintf(format, ...args)).toBe(text);
});

test("grouping agrees with Intl", () => {
  const { sprintf } = printfWith({ thousands: "," });
  fc.assert(
    fc.property(fc.bigInt(), (n) => void expect(sprintf("%'d", n)).toBe(n.toLocaleString("en-US"))),
  );
});

test("%s pads and cuts by measure, between whole characters", () => {
  const { sprintf } = printfWith({ measure });
  expect(sprintf("%-6s|%5.3s|%3c|%.1s", "日本", "日本語", "日", "e\u0301x")).toBe(
    "日本  |   日| 日|e\u0301",
  );
  fc.assert(
    fc.property(
      textOf(["a", "日", "😀", "e\u0301"]),
      fc.nat(20),
      fc.nat(20),
      (text, width, precision) => {
        const characters = text.match(/.\p{M}*/gu) ?? [];
        while (measure(characters.join("")) > precision) characters.pop();
        const kept = characters.join("");
        expect(sprintf("%*.*s", width, precision, text)).toBe(
          " ".repeat(Math.max(width - measure(kept), 0)) + kept,
        );
      },
    ),
  );
});

test("%s cuts coloured text by what is seen, and keeps every escape sequence whole", () => {
  const ESCAPES = [
    "\x1b[31m",
    "\x1b[39m",
    "\x1b[38;5;9m",
    "\x9b0m",
    "\x1b(B",
    "\x1b]8;;file:a\x07",
    "\x1b]8;;\x1b\\",
  ];
  const visible = (text) => ESCAPES.reduce((rest, each) => rest.replaceAll(each, ""), text);
  const { sprintf } = printfWith({ measure: (text) => measure(visible(text)) });
  expect(sprintf("%-4.2s|", "\x1b[31mfailed\x1b[39m")).toBe("\x1b[31mfa\x1b[39m  |");
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom("m", "日", "e\u0301", ...ESCAPES)),
      fc.nat(8),
      (pieces, precision) => {
        let width = 0;
        const kept = pieces.filter((piece) => {
          width += measure(visible(piece));
          return ESCAPES.includes(piece) || width <= precision;
        });
        expect(sprintf("%.*s", precision, pieces.join(""))).toBe(kept.join(""));
      },
    ),
  );
});

test("measure may call the same functions, even until the cache starts again", () => {
  const dst = new Uint8Array(16);
  const { sprintf, snprintf } = printfWith({
    measure(text) {
      for (let i = 0; i < 1100; i++) sprintf(`${i}%a`, 0.1);
      snprintf(dst, dst.length, "%s", "overwritten");
      if (text !== "inner") sprintf("%.9s", "inner");
      return measure(text);
    },
  });
  expect(snprintf(dst, dst.length, "%.1f|%3.2s|%d", 0.25, "日本", 7)).toBe(10);
  expect(dst.subarray(0, 11)).toEqual(bytes("0.2| 日|7", 0));
});

test("invalid text is replaced if the functions or the writer say so", () => {
  const lenient = printfWith({ invalid: "replace" });
  expect([
    lenient.sprintf("%c", 0xff),
    lenient.snprintf(new Uint8Array(9), 9, "%s%c", "\ud83d", 0xff),
  ]).toEqual(["\ufffd", 4]);
  const path = temp.path();
  const fd = openSync(path, "w");
  const [strict, replacing] = [new FdWriter(fd), new FdWriter(fd, { invalid: "replace" })];
  const counts = [
    lenient.printfFd(fd, "%s", "\ud83d"),
    lenient.printfFd(strict, "%s", "\ud83d"),
    all.printfFd(replacing, "%s", "\ud83d"),
  ];
  for (const writer of [strict, replacing]) writer.flush();
  closeSync(fd);
  expect([counts, new Uint8Array(readFileSync(path))]).toEqual([
    [3, 3, 3],
    bytes("\ufffd".repeat(3)),
  ]);
});

test("bad settings are named", () => {
  for (const settings of [
    { thousands: 1 },
    { decimalPoint: "" },
    { measure: 2 },
    { invalid: "x" },
    { locale: "de" },
  ]) {
    expect(() => printfWith(settings)).toThrow(Object.keys(settings)[0]);
  }
  expect(() => printfWith({ measure: () => NaN }).sprintf("%3s", "a")).toThrow(
    /what measure returns/,
  );
});
