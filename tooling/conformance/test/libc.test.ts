import * as ctype from "@ft/ctype";
import * as mem from "@ft/mem";
import * as str from "@ft/str";
import { bytes, bytesOf, isLarge, textOf } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hex, oracle } from "./oracle.js";

const glibc = oracle("comparing ctype, mem and str with C", "libc.c");
const libbsd = oracle("comparing strlcpy, strlcat and strnstr with C", "libc.c", { libbsd: true });

const block = fc.oneof(
  bytesOf([97, 97, 97, 97, 65, 98, 0x80, 0xff, 0], 12),
  bytesOf([97, 98], 4),
  bytesOf([97, 97, 97, 98], 400),
);
const inputs = fc.record({
  a: block,
  b: block,
  c: fc.constantFrom(0, 97, 98, 0x80, 0xff, -1, 256, 256 + 97, 1024),
  n: fc.oneof(fc.nat(14), fc.nat(420)),
});
const sample = (arbitrary) => fc.sample(arbitrary, isLarge ? 3000 : 750);
const within = (...names) =>
  inputs.map((input) => ({
    ...input,
    n: input.n % (Math.min(...names.map((name) => input[name].length)) + 1),
  }));
/** Inputs whose `a` is a string followed by room for anything that a call can write. */
const roomy = inputs.map((input) => ({
  ...input,
  a: bytes(...input.a, 0, ".".repeat(input.b.length + input.n)),
}));

/** Our result in the C program's notation: a pointer into `a` is its offset. */
function notation(result, a) {
  if (result instanceof Uint8Array)
    return result.buffer === a.buffer ? result.byteOffset - a.byteOffset : hex(result);
  return typeof result === "object" ? Object.values(result).join() : (result ?? "");
}

function expectAgreement(ask, name, cases, call) {
  const lines = cases.map(
    ({ a = bytes(), b = bytes(), c = 0, n = 0 }) => `${name} x${hex(a)} x${hex(b)} ${c} ${n}`,
  );
  const answers = ask(lines);
  const differences = cases.flatMap(({ a = bytes(), ...rest }, i) => {
    const ours = `${notation(call({ a, ...rest }), a)} x${hex(a)}`;
    return ours === answers[i] ? [] : [{ call: lines[i], ours, c: answers[i] }];
  });
  expect(differences.slice(0, 3)).toEqual([]);
}

/** `signature` names the inputs that the function takes, in order. */
const calling = (fn, signature) => (input) => fn(...[...signature].map((name) => input[name]));

describe.skipIf(!glibc)("glibc", () => {
  test.each(Object.keys(ctype))("%s, on EOF and every byte", (name) => {
    expectAgreement(
      glibc,
      name,
      Array.from({ length: 257 }, (_, i) => ({ c: i - 1 })),
      calling(ctype[name], "c"),
    );
  });

  test.each([
    ["memset", "acn", within("a")],
    ["bzero", "an", within("a")],
    ["memcpy", "abn", within("a", "b")],
    ["memccpy", "abcn", within("a", "b")],
    ["memchr", "acn", within("a")],
    ["memrchr", "acn", within("a")],
    ["memcmp", "abn", within("a", "b")],
    ["memmem", "ab", inputs],
  ])("%s", (name, signature, arbitrary) => {
    expectAgreement(glibc, name, sample(arbitrary), calling(mem[name], signature));
  });

  test("memmove, on overlap", () => {
    const cases = sample(within("a")).map(({ a, n }, i) => ({ a, n, c: i % (a.length - n + 1) }));
    expectAgreement(glibc, "memmove", cases, ({ a, c, n }) => mem.memmove(a.subarray(c), a, n));
  });

  test.each([
    ["strlen", "a"],
    ["strnlen", "an"],
    ["strchr", "ac"],
    ["strrchr", "ac"],
    ["strstr", "ab"],
    ["strcmp", "ab"],
    ["strncmp", "abn"],
    ["strcasecmp", "ab"],
    ["strncasecmp", "abn"],
    ["strspn", "ab"],
    ["strcspn", "ab"],
    ["strpbrk", "ab"],
    ["strdup", "a"],
    ["strndup", "an"],
  ])("%s", (name, signature) => {
    expectAgreement(glibc, name, sample(inputs), calling(str[name], signature));
  });

  test.each([
    ["strcpy", "ab"],
    ["strncpy", "abn"],
    ["strcat", "ab"],
    ["strncat", "abn"],
  ])("%s", (name, signature) => {
    expectAgreement(glibc, name, sample(roomy), calling(str[name], signature));
  });

  const lead = textOf([" ", "\t\n", "\v", "+", "-", "-", "0", "0x", "0X", "\u00a0"], 3);

  test("atoi, within an int", () => {
    const cases = sample(fc.tuple(lead, textOf([..."01279912x "], 9))).map((parts) => ({
      a: bytes(...parts),
    }));
    expectAgreement(glibc, "atoi", cases, calling(str.atoi, "a"));
  });

  test.each(["strtol", "strtoul"])("%s", (name) => {
    const bases = fc.constantFrom(0, 0, 2, 8, 10, 10, 16, 16, 35, 36);
    const edges = [53n, 63n, 64n].flatMap((bits) => [-1n, 0n, 1n].map((step) => 2n ** bits + step));
    const digits = fc.oneof(textOf([..."00112789afFzZ_"], 24), fc.constantFrom(...edges));
    const cases = sample(fc.tuple(lead, digits, bases)).map(([start, body, c]) => ({
      a: bytes(start, body.toString(c || 10)),
      c,
    }));
    expectAgreement(glibc, name, cases, calling(str[name], "ac"));
    expectAgreement(glibc, name, cases, ({ a, c }) => str[name](`${Buffer.from(a)}`, c));
  });
});

describe.skipIf(!libbsd)("libbsd", () => {
  test.each([
    ["strlcpy", roomy],
    ["strlcat", roomy],
    ["strnstr", inputs],
  ])("%s", (name, arbitrary) => {
    expectAgreement(libbsd, name, sample(arbitrary), calling(str[name], "abn"));
  });
});
