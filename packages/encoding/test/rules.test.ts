import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { START_RULES, startOf } from "../src/detect/narrow-text.js";
import {
  NEWLINE_RULES,
  TAIL_RULES,
  tailOf,
  UNENDED_RULES,
  widthOfNewline,
} from "../src/detect/wide-text.js";

/** The strings that start the comments in a table. */
function examplesOf(file, table) {
  const source = readFileSync(new URL(`../src/detect/${file}`, import.meta.url), "utf8");
  const [body] = source.split(`export const ${table}`)[1].split("\n];");
  return Array.from(body.matchAll(/^ {2}\/\/ (".*?"): /gm), ([, literal]) =>
    JSON.parse(literal.replaceAll("\\0", "\\u0000")),
  );
}

const asBytes = (example) => Buffer.from(example, "latin1");
const encoded = (example, isWide) => Buffer.from(example, isWide ? "utf16le" : "utf8");

function tails(example, isWide) {
  const data = encoded(example, isWide);
  return [tailOf(data, data.lastIndexOf(10), 1)];
}

/** The newline that an example is about is its CR, or else its first LF. */
function newlines(example) {
  return [[asBytes(example), example.indexOf(example.includes("\r") ? "\r" : "\n"), true]];
}

function starts(example, isNarrow) {
  const data = encoded(example, !isNarrow);
  return [2, 4].map((unit) => startOf(data, 0, data.length, { unit, highAt: 1 }, true));
}

describe.each([
  ["wide-text.ts", "TAIL_RULES", TAIL_RULES, tails],
  ["wide-text.ts", "NEWLINE_RULES", NEWLINE_RULES, newlines],
  ["wide-text.ts", "UNENDED_RULES", UNENDED_RULES, (example) => [asBytes(example)]],
  ["narrow-text.ts", "START_RULES", START_RULES, starts],
])("%s: %s", (file, table, rules, readingsOf) => {
  const examples = examplesOf(file, table);

  test("each rule has an example", () => {
    expect(examples).toHaveLength(rules.length);
  });

  test.each(examples.map((example, index) => [example, index]))(
    "%j is decided by rule %i",
    (example, index) => {
      const deciders = readingsOf(example, rules[index][0]).map((seen) =>
        rules.findIndex(([, applies]) => applies(seen)),
      );
      expect(deciders).toContain(index);
    },
  );
});

test("a newline's example has its proof, and fewer bytes never give another width", () => {
  examplesOf("wide-text.ts", "NEWLINE_RULES").forEach((example, index) => {
    const [[data, at]] = newlines(example);
    const [[width]] = NEWLINE_RULES[index];
    expect(widthOfNewline(data, at, true)).toBe(width);
    for (let end = at + 1; end <= data.length; end++) {
      expect([width, undefined]).toContain(widthOfNewline(data.subarray(0, end), at, false));
    }
  });
});
