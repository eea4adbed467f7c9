import { expect, test } from "vitest";
import { codecOf } from "../src/encodings.js";
import { grammarFor } from "../src/grammar.js";
import { spell } from "../src/spell.js";

const spellings = (text, encoding) =>
  spell(text, encoding, codecOf("f", encoding, undefined)).map((each) =>
    Buffer.from(each).toString("hex"),
  );

test.each([
  ["é", "utf-8", ["c3a9"]],
  ["a😀", "utf-16be", ["0061d83dde00"]],
  ["😀", "utf-32le", ["00f60100"]],
  ["a€b", "windows-1252", ["618062"]],
  ["中", "windows-1252", []],
  ["\ufffd", "windows-1253", []],
  ["∵", "shift_jis", ["81e6", "879a", "fa5b"]],
  ["😀", "gb18030", ["9439fc36"]],
])("%s in %s is %j", (text, encoding, right) => {
  expect(spellings(text, encoding)).toEqual(right);
});

test.each([
  ["shift_jis", "837c7cb1", [0, 2, 3]],
  ["big5", "a47c7c", [0, 2]],
  ["euc-jp", "8fb0a1a4a27c", [0, 3, 5]],
  ["gb18030", "9439fc3639817c", [0, 4, 5]],
])("in %s, the characters of %s start at %j", (encoding, hex, right) => {
  const grammar = grammarFor(encoding, Uint8Array.of(0xa4));
  const starts = [];
  let state = 0;
  for (const [at, byte] of Buffer.from(hex, "hex").entries()) {
    if (grammar.starts(state, byte)) starts.push(at);
    state = grammar.next(state, byte);
  }
  expect(starts).toEqual(right);
});

test("a grammar is needed only where a terminator may be part of a character", () => {
  const needs = ([encoding, text]) => grammarFor(encoding, Buffer.from(text)) !== null;
  const cases = ["utf-8 |", "shift_jis \n", "shift_jis |", "euc-jp |", "iso-2022-jp \n"];
  expect(cases.map((each) => needs(each.split(" ")))).toEqual([false, false, true, false, true]);
});
