import { checkText, type Text } from "@ft/internal";
import { wordRules } from "./options.js";
import { Pieces } from "./pieces.js";
import { delimiterFor, find, findSpace } from "./separators.js";

/**
 * How many pieces `split` would give, or `fields` if there is no delimiter, without making any.
 *
 * @example
 * ```ts
 * import { countWords } from "@ft/split";
 *
 * countWords(" one  two "); // => 2
 * countWords(",,", ","); // => 0
 * ```
 */
export function countWords(s: Text, delimiter?: Text | number): number {
  checkText("countWords", "s", s);
  const rules = wordRules(Infinity);
  const pieces =
    delimiter === undefined
      ? new Pieces(s, findSpace, " ", rules)
      : new Pieces(s, find, delimiterFor("countWords", s, delimiter), rules);
  let count = 0;
  while (pieces.advance()) count++;
  return count;
}
