import { codeOf, within } from "./code.js";

/** `string` for a character and `number` for a code. */
type Converted<C> = C extends string ? string : number;

function shift<C extends number | string>(
  fn: string,
  c: C,
  from: number,
  to: number,
): Converted<C> {
  const letter = codeOf(fn, c) - from;
  if (!within(letter, 0, 25)) return c as number | string as Converted<C>;
  return (typeof c === "string" ? String.fromCharCode(to + letter) : to + letter) as Converted<C>;
}

/**
 * The capital of an ASCII letter. Anything else comes back unchanged.
 *
 * @example
 * ```ts
 * import { toupper } from "@ft/ctype";
 *
 * toupper("a"); // => "A"
 * toupper(97); // => 65
 * toupper("é"); // => "é"
 * ```
 */
export function toupper<C extends number | string>(c: C): Converted<C> {
  return shift("toupper", c, 0x61, 0x41);
}

/** The small form of an ASCII capital. Anything else comes back unchanged. */
export function tolower<C extends number | string>(c: C): Converted<C> {
  return shift("tolower", c, 0x41, 0x61);
}
