import { runInNewContext } from "node:vm";
import { bytes, bytesOf } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LOOP_SCAN } from "../src/find-byte.js";
import * as mem from "../src/index.js";
import { LOOP_ONLY } from "../src/memcmp.js";
import { LOOP_FILL } from "../src/memset.js";
import { COMPARE_BLOCK } from "../src/native.js";
import { COMPARE_WINDOW } from "../src/simd-scan.js";
import { USE_SIZE } from "../src/simd-sizes.js";

test("byte searches agree with the built-ins on both sides of the loop's limit", () => {
  const blocks = bytesOf([0, 0, 0, 0, 0, 0, 0, 0, 0, 255], LOOP_SCAN * 3);
  fc.assert(
    fc.property(blocks, fc.nat(), fc.nat(), (s, a, b) => {
      const n = a % (s.length + 1);
      const from = b % (n + 1);
      const head = [...s.subarray(0, n)];
      expect(mem.memchr(s, -1, n, from)).toBe(head.indexOf(255, from));
      expect(mem.memrchr(s, 511, n)).toBe(head.lastIndexOf(255));
      expect(mem.memcount(s, 255, n)).toBe(head.filter(Boolean).length);
    }),
  );
  expect(mem.memchr(bytes(2), 258)).toBe(0);
});

test.each([0, 1, LOOP_FILL, LOOP_FILL + 1])("memset and bzero touch exactly %i bytes", (n) => {
  const s = Buffer.alloc(n + 1, 9);
  expect(mem.memset(s, 257, n)).toBe(s);
  expect([...s]).toEqual([...Array(n).fill(1), 9]);
  mem.bzero(s, n);
  expect([...s]).toEqual([...Array(n).fill(0), 9]);
});

test("memcmp finds the first difference across every threshold", () => {
  const edges = [1, LOOP_ONLY, USE_SIZE, COMPARE_WINDOW, COMPARE_BLOCK, 2 * COMPARE_BLOCK];
  const sizes = edges.flatMap((edge) => [edge, edge + 1]);
  for (const size of sizes) {
    const a = new Uint8Array(size);
    expect(mem.memcmp(a, a.slice())).toBe(0);
    for (const at of sizes.map((edge) => edge - 1).filter((edge) => edge < size)) {
      const b = a
        .slice()
        .fill(1, at)
        .fill(0x80, at, at + 1);
      expect([mem.memcmp(a, b), mem.memcmp(b, a), mem.memcmp(a, b, at)]).toEqual([-128, 128, 0]);
    }
  }
  expect(mem.memcmp(bytes("a"), bytes("a", 0))).toBe(-1);
  expect(mem.memcmp(bytes("a", 0), bytes("a"))).toBe(1);
});

test.each(["memcpy", "memmove"])("%s is safe on overlap", (name) => {
  const up = bytes("abcdef");
  mem[name](up.subarray(2), up, 4);
  const down = bytes("abcdef");
  mem[name](down, down.subarray(2));
  expect([up, down]).toEqual([bytes("ababcd"), bytes("cdefef")]);
});

test("memccpy needs room only for what it copies", () => {
  const dst = bytes("...");
  expect([mem.memccpy(dst, bytes("a,bcdef"), 44), dst]).toEqual([2, bytes("a,.")]);
  expect(() => mem.memccpy(dst, bytes("wxyz"), 44)).toThrow(RangeError);
  expect(dst).toEqual(bytes("a,."));
});

test("allocation gives fresh memory or null", () => {
  expect(mem.calloc(0, 2 ** 60)).toEqual(bytes());
  expect(mem.calloc(2 ** 40, 2 ** 40)).toBeNull();
  expect(mem.calloc(2, 2)).toEqual(bytes(0, 0, 0, 0));
  expect(mem.realloc(bytes("ab"), 3)).toEqual(bytes("ab", 0));
  expect(mem.realloc(null, 1)).toEqual(bytes(0));
  expect(mem.realloc(bytes("ab"), 2 ** 53)).toBeNull();
  const source = Buffer.from("abc");
  const copies = [mem.memdup(source), mem.realloc(source, 2), mem.memjoin(source, bytes(), source)];
  source.fill(0);
  expect(copies).toEqual([bytes("abc"), bytes("ab"), bytes("abcabc")]);
});

test("other realms' arrays and shared memory work", () => {
  const size = 100_000;
  const foreign = runInNewContext(`new Uint8Array(${size})`);
  for (const s of [foreign, new Uint8Array(new SharedArrayBuffer(size + 3), 3)]) {
    mem.memcpy(s.subarray(size - 3), bytes("abc"));
    const found = [
      mem.memchr(s, 97),
      mem.memrchr(s, 97),
      mem.memmem(s, "ab"),
      mem.memrmem(s, "ab"),
    ];
    expect(found).toEqual(Array(4).fill(size - 3));
    expect([mem.memcount(s, 0), mem.memcmp(s, mem.memdup(s))]).toEqual([size - 3, 0]);
  }
});

test("bad arguments are named, and nothing is written", () => {
  const s = new Uint8Array(8);
  expect(() => mem.memcpy(s, new Uint8Array(12).fill(1), 12)).toThrow(
    new RangeError("memcpy: n must be an integer from 0 to 8 (the length of dst), got 12"),
  );
  const counted = [
    (n) => mem.memset(s, 1, n),
    (n) => mem.bzero(s, n),
    (n) => mem.memmove(s, s, n),
    (n) => mem.memccpy(s, s, 1, n),
    (n) => mem.memchr(s, 0, n),
    (n) => mem.memchr(s, 0, 8, n),
    (n) => mem.memrchr(s, 0, n),
    (n) => mem.memcount(s, 0, n),
    (n) => mem.memcmp(s, s, n),
    (n) => mem.memmem(s, s, n),
    (n) => mem.memdup(s, n),
  ];
  for (const call of counted) {
    for (const n of [-1, 1.5, NaN, 9, Infinity]) expect(() => call(n)).toThrow(RangeError);
    for (const n of ["1", null, 1n]) expect(() => call(n)).toThrow(TypeError);
  }
  for (const [name, fn] of Object.entries(mem)) {
    expect(() => fn([1], s)).toThrow(new RegExp(`^${name}: .* must be `));
  }
  expect(s).toEqual(new Uint8Array(8));
});

test("memccpy's limit matters only if it is reached", () => {
  expect(mem.memccpy(new Uint8Array(100), bytes("B", 0), 0, 10)).toBe(2);
  expect(mem.memccpy(new Uint8Array(2), bytes("B", 0, "CD"), 0, 10)).toBe(2);
  expect(() => mem.memccpy(new Uint8Array(100), bytes("BC"), 0, 10)).toThrow(/length of src/);
});

test("c may be an ASCII character", () => {
  const s = mem.memset(bytes("abc"), "!", 2);
  expect([s, mem.memchr(s, "c"), mem.memrchr(s, "!"), mem.memcount(s, "!")]).toEqual([
    bytes("!!c"),
    2,
    1,
    2,
  ]);
  expect(mem.memccpy(s, bytes("x,y"), ",")).toBe(2);
  for (const c of ["é", "ab", ""]) expect(() => mem.memset(s, c)).toThrow(/one ASCII character/);
});
