import { CharSet, type SameKind, type Text } from "@ft/internal";
import { rulesOf, SPLIT_OPTIONS, type SplitAnyOptions } from "./options.js";
import { collect } from "./pieces.js";
import { AnyOf, textFor } from "./separators.js";

/**
 * The pieces of `s` between any of the characters in `set`; of bytes, between any of its bytes.
 * Separators that are kept count toward `limit`. Pieces of bytes are views.
 *
 * @example
 * ```ts
 * import { splitAny } from "@ft/split";
 *
 * splitAny("a<>b", "<>"); // => ["a", "b"]
 * splitAny("a<>b", "<>", { separators: "each" }); // => ["a", "<", ">", "b"]
 * splitAny("a<>b", "<>", { separators: "runs" }); // => ["a", "<>", "b"]
 * splitAny("", "<>"); // => []
 * ```
 */
export function splitAny<T extends Text>(
  s: T,
  set: Text,
  options?: SplitAnyOptions,
): SameKind<T>[] {
  const members = new CharSet(textFor("splitAny", s, "set", set));
  const rules = rulesOf("splitAny", SPLIT_OPTIONS, options);
  return collect(s, new AnyOf(s, members), rules);
}
