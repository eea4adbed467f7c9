import { closeSync, openSync, readFileSync } from "node:fs";
import { FdWriter } from "@ft/fd-put";
import { bytes, scratch, textOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as portable from "./format.js";
import * as all from "./index.js";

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
