import type { SameKind, Text } from "@ft/internal";
import { splitOnUnit } from "./fast.js";
import { SAFE_LENGTH } from "./most-pieces.js";
import { rulesOf, type SplitOptions } from "./options.js";
import { collect, Pieces, piece } from "./pieces.js";
import { delimiterFor, find } from "./separators.js";

/**
 * The pieces of `s` between occurrences of `delimiter`: text of any length, or a byte. Empty
 * pieces are dropped unless `keepEmpty` is set. Pieces of bytes are views.
 *
 * @example
 * ```ts
 * import { split } from "@ft/split";
 *
 * split(",a,,b", ","); // => ["a", "b"]
 * split(",a,,b", ",", { keepEmpty: true }); // => ["", "a", "", "b"]
 * split("a b  c d", " ", { limit: 3 }); // => ["a", "b", "c d"]
 * split("a&&b", "&&", { separators: "each" }); // => ["a", "&&", "b"]
 * split("", ","); // => []
 * ```
 */
export function split<T extends Text>(
  s: T,
  delimiter: Text | number,
  options?: SplitOptions,
): SameKind<T>[] {
  const isUnit =
    typeof delimiter === "string" && delimiter.length === 1 && delimiter.charCodeAt(0) < 0xd800;
  if (isUnit && typeof s === "string" && options === undefined && s.length <= SAFE_LENGTH) {
    return splitOnUnit(s, delimiter) as SameKind<T>[];
  }
  return collect("split", s, find, delimiterFor("split", s, delimiter), rulesOf("split", options));
}

/**
 * The pieces that `split` gives, each found only when it is asked for.
 *
 * @example
 * ```ts
 * import { splitIter } from "@ft/split";
 *
 * const [first] = splitIter("a,b,c", ",");
 * first; // => "a"
 * ```
 */
export function splitIter<T extends Text>(
  s: T,
  delimiter: Text | number,
  options?: SplitOptions,
): IterableIterator<SameKind<T>> {
  const sought = delimiterFor("splitIter", s, delimiter);
  return each(s, new Pieces(s, find, sought, rulesOf("splitIter", options)));
}

function* each<T extends Text>(s: T, pieces: Pieces<Text>): IterableIterator<SameKind<T>> {
  while (pieces.advance()) yield piece(s, pieces.start, pieces.end);
}
