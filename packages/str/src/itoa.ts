import { checkInteger, checkWhole, integerText } from "@ft/internal";

/**
 * Every digit of `n` in a base from 2 to 36, with small letters and a minus sign if negative.
 *
 * @example
 * ```ts
 * import { itoa } from "@ft/str";
 *
 * itoa(-255, 16); // => "-ff"
 * itoa(1e21); // => "1000000000000000000000"
 * ```
 */
export function itoa(n: number | bigint, base = 10): string {
  checkWhole("itoa", "n", n);
  checkInteger("itoa", "base", base, 2, 36);
  return integerText(n, base);
}
