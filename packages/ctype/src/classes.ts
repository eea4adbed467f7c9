import { codeOf, within } from "./code.js";

const upper = (code: number): boolean => within(code, 0x41, 0x5a);
const lower = (code: number): boolean => within(code, 0x61, 0x7a);
const digit = (code: number): boolean => within(code, 0x30, 0x39);
const alpha = (code: number): boolean => upper(code) || lower(code);
const alnum = (code: number): boolean => alpha(code) || digit(code);
const graph = (code: number): boolean => within(code, 0x21, 0x7e);

/**
 * Whether `c` is an ASCII letter.
 *
 * @example
 * ```ts
 * import { isalpha } from "@ft/ctype";
 *
 * isalpha("a"); // => true
 * isalpha("é"); // => false
 * isalpha(321); // => false
 * ```
 */
export function isalpha(c: number | string): boolean {
  return alpha(codeOf("isalpha", c));
}

/** Whether `c` is one of `0` to `9`. */
export function isdigit(c: number | string): boolean {
  return within(codeOf("isdigit", c), 0x30, 0x39);
}

/** Whether `c` is an ASCII letter or digit. */
export function isalnum(c: number | string): boolean {
  return alnum(codeOf("isalnum", c));
}

/** Whether `c`'s code is from 0 to 127. */
export function isascii(c: number | string): boolean {
  return within(codeOf("isascii", c), 0, 0x7f);
}

/** Whether `c` is printable ASCII, the space included. */
export function isprint(c: number | string): boolean {
  return within(codeOf("isprint", c), 0x20, 0x7e);
}

/** Whether `c` is a space, `\t`, `\n`, `\v`, `\f` or `\r`. */
export function isspace(c: number | string): boolean {
  const code = codeOf("isspace", c);
  return code === 0x20 || within(code, 0x09, 0x0d);
}

/** Whether `c` is a space or a tab. */
export function isblank(c: number | string): boolean {
  const code = codeOf("isblank", c);
  return code === 0x20 || code === 0x09;
}

/** Whether `c` is printable ASCII other than a letter, a digit or the space. */
export function ispunct(c: number | string): boolean {
  const code = codeOf("ispunct", c);
  return graph(code) && !alnum(code);
}

/** Whether `c` is one of `A` to `Z`. */
export function isupper(c: number | string): boolean {
  return upper(codeOf("isupper", c));
}

/** Whether `c` is one of `a` to `z`. */
export function islower(c: number | string): boolean {
  return lower(codeOf("islower", c));
}

/** Whether `c` is a hexadecimal digit, in either case. */
export function isxdigit(c: number | string): boolean {
  const code = codeOf("isxdigit", c);
  return digit(code) || within(code, 0x41, 0x46) || within(code, 0x61, 0x66);
}

/** Whether `c`'s code is from 0 to 31, or 127. */
export function iscntrl(c: number | string): boolean {
  const code = codeOf("iscntrl", c);
  return within(code, 0, 0x1f) || code === 0x7f;
}

/** Whether `c` is printable ASCII other than the space. */
export function isgraph(c: number | string): boolean {
  return graph(codeOf("isgraph", c));
}
