import { bytes, bytesOf, isLarge, outcome, startNode } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memcount, memmem, memrmem } from "../src/index.js";
import { NEAR } from "../src/memmem.js";
import { COUNT_WINDOW } from "../src/simd-scan.js";
import {
  FIRST_WINDOW,
  LARGEST_WINDOW,
  LONGEST_NEEDLE,
  searcherFor,
  simdSearch,
} from "../src/simd-search.js";
import { START_SIZE, USE_SIZE } from "../src/simd-sizes.js";
import { twoWay } from "../src/two-way.js";

function naive(haystack, needle) {
  const matches = [];
  for (let at = 0; at + needle.length <= haystack.length; at++) {
    if (needle.every((byte, i) => haystack[at + i] === byte)) matches.push(at);
  }
  return matches;
}

const simd = searcherFor(START_SIZE);
const bothWays = (search) => (haystack, needle) => {
  const high = haystack.length - needle.length + 1;
  return [search(haystack, needle, 0, high, 1), search(haystack, needle, 0, high, -1)];
};

describe.each([
  ["portable", bothWays(twoWay)],
  ["SIMD", bothWays((...args) => simdSearch(simd, ...args))],
  ["public", (haystack, needle) => [memmem(haystack, needle), memrmem(haystack, needle)]],
])("the %s search", (_, search) => {
  test("agrees with a naive oracle", () => {
    const alphabets = fc.constantFrom([0, 1], [0, 0, 0, 0, 0, 255], [1, 2, 3]);
    const cases = alphabets.chain((letters) =>
      fc.tuple(bytesOf(letters, 300), bytesOf(letters, 12)),
    );
    fc.assert(
      fc.property(cases, ([haystack, needle]) => {
        fc.pre(needle.length > 0);
        const matches = naive(haystack, needle);
        expect(search(haystack, needle)).toEqual([matches[0] ?? -1, matches.at(-1) ?? -1]);
      }),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );
  });

  const sizes = isLarge ? [1, 2, 5, 16, 17, 33] : [1, 2, 17];
  test.each(sizes)("finds %i bytes at every alignment and window edge", (size) => {
    const needle = Uint8Array.from({ length: size }, (_, i) => i + 1);
    const haystack = new Uint8Array(3 * LARGEST_WINDOW + 7).subarray(3);
    const edges = [0];
    for (let done = 0; done < haystack.length; edges.push(done)) {
      done += Math.min(done + FIRST_WINDOW, LARGEST_WINDOW);
    }
    const last = haystack.length - size;
    const wrong = [];
    for (const edge of edges) {
      for (let distance = edge - size; distance <= edge + NEAR + size; distance++) {
        if (distance < 0 || distance > last) continue;
        for (const at of [distance, last - distance]) {
          haystack.set(needle, at);
          if (search(haystack, needle).some((found) => found !== at)) wrong.push(at);
          haystack.fill(0, at, at + size);
        }
      }
    }
    expect(wrong).toEqual([]);
  });

  test("is right where nearly every offset is a near miss", () => {
    const needle = bytes("ab".repeat(300), "ba", "ab".repeat(300));
    const haystack = bytes("ab".repeat(40_000));
    expect(search(haystack, needle)).toEqual([-1, -1]);
    haystack.set(needle, 30_000);
    expect(search(haystack, needle)).toEqual([30_000, 30_000]);
  });

  test("ignores what an earlier search left in the window", () => {
    search(bytes("xy".repeat(500)), bytes("xz"));
    expect(search(bytes(".".repeat(300), "x"), bytes("xy"))).toEqual([-1, -1]);
  });
});

test.each([LONGEST_NEEDLE, LONGEST_NEEDLE + 1])("a needle of %i bytes", (size) => {
  const needle = new Uint8Array(size).fill(1, size >> 1, (size >> 1) + 1);
  const haystack = new Uint8Array(1 << 20);
  haystack.set(needle, 700_001);
  expect([memmem(haystack, needle), memrmem(haystack, needle)]).toEqual([700_001, 700_001]);
});

test("from, empty needles and string needles", () => {
  const s = bytes("é-é-");
  expect([memmem(s, "é", 1), memmem(s, "-", 3), memmem(s, "", 6), memmem(s, "é", 6)]).toEqual([
    3, 5, 6, -1,
  ]);
  expect([memrmem(s, ""), memrmem(s, "-"), memmem(bytes(), ""), memrmem(bytes(), "ab")]).toEqual([
    6, 5, 0, -1,
  ]);
});

test("memcount is exact around the SIMD sizes", () => {
  for (const size of [
    USE_SIZE - 1,
    USE_SIZE,
    USE_SIZE + 1,
    COUNT_WINDOW,
    COUNT_WINDOW + 1,
    99_999,
  ]) {
    expect(memcount(new Uint8Array(size + 64), 0, size)).toBe(size);
    const s = Uint8Array.from({ length: size }, (_, i) => (i * i) % 7);
    expect(memcount(s, 1)).toBe(s.filter((byte) => byte === 1).length);
  }
});

test("WebAssembly starts once, and only after enough input", async () => {
  const { stdout } = await outcome(
    startNode(`
      let compiled = 0;
      WebAssembly.Module = class extends WebAssembly.Module {
        constructor(binary) { super(binary); compiled++; }
      };
      const { memcount } = await import("@ft/mem");
      const sizes = [${START_SIZE - 1}, ${USE_SIZE - 1}, ${USE_SIZE}, ${START_SIZE}];
      console.log(sizes.map((size) => memcount(new Uint8Array(size), 1) + compiled).join());`),
  );
  expect(stdout).toBe("0,0,1,1\n");
});

test("the answers are the same with no WebAssembly and no Buffer", async () => {
  const program = `
    delete process.getBuiltinModule;
    const mem = await import("@ft/mem");
    const s = new Uint8Array(200_000);
    s.set([1, 2, 3], 70_000);
    s.set([1, 2, 3], 150_000);
    console.log([typeof WebAssembly, mem.memmem(s, "\\x01\\x02"), mem.memrmem(s, "\\x01\\x02"), mem.memcount(s, 2),
      mem.memchr(s, 3), mem.memrchr(s, 3), mem.memcmp(s, new Uint8Array(200_000))].join());`;
  const { stdout } = await outcome(startNode(program, ["--jitless"]));
  expect(stdout).toBe("undefined,70000,150000,2,70002,150002,1\n");
});

test.runIf(process.env.FT_HUGE)("offsets past 2 GiB", async () => {
  const { memchr, memcmp, memrchr } = await import("../src/index.js");
  const s = new Uint8Array(2 ** 31 + 2 ** 20);
  const at = 2 ** 31 + 12_345;
  const needle = bytes("needle");
  s.set(needle, at);
  expect([memchr(s, 110), memchr(s, 110, s.length, at - 1), memrchr(s, 110)]).toEqual([at, at, at]);
  expect([memmem(s, needle), memmem(s, needle, at), memrmem(s, needle)]).toEqual([at, at, at]);
  expect(bothWays(twoWay)(s, needle)).toEqual([at, at]);
  expect([memcount(s, 0), memcmp(s, new Uint8Array(s.length))]).toEqual([s.length - 6, 110]);
});
