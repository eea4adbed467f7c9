import type { Text } from "@ft/internal";
import type { Rules } from "./options.js";
import { Pieces } from "./pieces.js";
import { delimiterFor, Exactly, Spaces } from "./separators.js";

const RULES: Rules = { limit: Infinity, keepEmpty: false, separators: "drop" };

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
  const separators =
    delimiter === undefined
      ? new Spaces("countWords", s)
      : new Exactly(s, delimiterFor("countWords", s, delimiter));
  const pieces = new Pieces(s, separators, RULES);
  let count = 0;
  while (pieces.advance()) count++;
  return count;
}
