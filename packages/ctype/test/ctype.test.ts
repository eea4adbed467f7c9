import { expect, test } from "vitest";
import * as ctype from "../src/index.js";

const classes = {
  isalpha: /[a-z]/i,
  isdigit: /\d/,
  isalnum: /[a-z\d]/i,
  isascii: /\p{ASCII}/u,
  isprint: /[ -~]/,
  isspace: /[ \t\n\v\f\r]/,
  isblank: /[ \t]/,
  ispunct: /[!-/:-@[-`{-~]/,
  isupper: /[A-Z]/,
  islower: /[a-z]/,
  isxdigit: /[\da-f]/i,
  iscntrl: /[^ -~\x80-\uffff]/,
  isgraph: /[!-~]/,
};
const outsiders = [-1, -191, 321, 2 ** 32 + 65, 2 ** 32 + 97, "é", "\u00a0", "\u2028", "😀"];

test.each(Object.entries(classes))("%s", (name, pattern) => {
  for (let code = 0; code < 600; code++) {
    const char = String.fromCharCode(code);
    expect([ctype[name](code), ctype[name](char)]).toEqual([
      pattern.test(char),
      pattern.test(char),
    ]);
  }
  expect(outsiders.filter(ctype[name])).toEqual([]);
});

test("case conversion keeps the kind and leaves all but ASCII letters alone", () => {
  expect([..."`az{AZ", 97].map(ctype.toupper)).toEqual([..."`AZ{AZ", 65]);
  expect([..."@AZ[az", 65].map(ctype.tolower)).toEqual([..."@az[az", 97]);
  expect(outsiders.map(ctype.toupper)).toEqual(outsiders);
  expect(outsiders.map(ctype.tolower)).toEqual(outsiders);
});

test.each(Object.keys(ctype))("%s refuses what is not a character", (name) => {
  for (const value of ["", "ab", "a\n", 1.5, NaN])
    expect(() => ctype[name](value)).toThrow(RangeError);
  for (const value of [null, undefined, 1n, [65]])
    expect(() => ctype[name](value)).toThrow(TypeError);
  expect(() => ctype[name]("ab")).toThrow(
    `${name}: c must be an integer or one character, got "ab"`,
  );
});
