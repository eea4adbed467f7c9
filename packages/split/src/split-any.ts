import { CharSet, type SameKind, type Text } from "@ft/internal";
import { rulesOf, type SplitAnyOptions } from "./options.js";
import { collect } from "./pieces.js";
import { findAny, textFor } from "./separators.js";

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
  const rules = rulesOf("splitAny", options);
  return collect("splitAny", s, findAny, { set: members, length: 1 }, rules);
}
