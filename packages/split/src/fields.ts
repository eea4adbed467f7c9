import { checkText, type SameKind, type Text } from "@ft/internal";
import { fieldsOfString } from "./fast.js";
import { SAFE_LENGTH } from "./most-pieces.js";
import { type FieldsOptions, wordRules } from "./options.js";
import { checkCount, collect } from "./pieces.js";
import { fieldRulesOf, QuotedFields } from "./quoted-fields.js";
import { findSpace } from "./separators.js";

/**
 * The pieces of `s` between runs of C's `isspace`: space, `\t`, `\n`, `\v`, `\f` and `\r`. Pieces
 * of bytes are views. With `quotes`, a quote may open anywhere in a field, and is taken off.
 *
 * @example
 * ```ts
 * import { fields } from "@ft/split";
 *
 * fields(" GET\t/index  200\n"); // => ["GET", "/index", "200"]
 * fields("  "); // => []
 * fields('a=1 msg="disk is full"', { quotes: ['"'] }); // => ["a=1", "msg=disk is full"]
 * ```
 */
export function fields<T extends Text>(s: T, options?: FieldsOptions): SameKind<T>[] {
  if (typeof s === "string" && options === undefined && s.length <= SAFE_LENGTH)
    return fieldsOfString(s) as SameKind<T>[];
  checkText("fields", "s", s);
  const { quotes, limit } = fieldRulesOf("fields", s, options);
  if (quotes === null) return collect("fields", s, findSpace, " ", wordRules(limit));
  if (s.length > SAFE_LENGTH) checkCount("fields", new QuotedFields("fields", s, quotes, limit));
  const all: SameKind<T>[] = [];
  for (const each = new QuotedFields("fields", s, quotes, limit); each.advance(); )
    all.push(each.text());
  return all;
}
