import { checkLimit, checkText, type Text } from "@ft/internal";
import { lengthOf } from "./c-string.js";

/**
 * The bytes before the first NUL or the array's end, or the UTF-16 units of a string.
 *
 * @example
 * ```ts
 * import { strlen } from "@ft/str";
 *
 * strlen(Uint8Array.of(104, 105, 0, 33)); // => 2
 * strlen("hi\0!"); // => 4
 * ```
 */
export function strlen(s: Text): number {
  checkText("strlen", "s", s);
  return lengthOf(s);
}

/** The smaller of `strlen(s)` and `n`, without looking past `n`. */
export function strnlen(s: Text, n: number): number {
  checkText("strnlen", "s", s);
  checkLimit("strnlen", "n", n);
  return lengthOf(s, n);
}
