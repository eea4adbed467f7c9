import { checkText, isSpace, type SameKind, type Text, unitAt } from "@ft/internal";
import { fieldOfString, LAST_QUICK_FIELD } from "./fast.js";
import { checkIndex, type FieldsOptions } from "./options.js";
import { piece } from "./pieces.js";
import { fieldRulesOf, QuotedFields } from "./quoted-fields.js";
import { endOfRun } from "./separators.js";

/** The offset of the run of white space, or of anything else, that ends at `to`. */
function startOfRun(s: Text, to: number, ofSpaces: boolean): number {
  let at = to;
  while (at > 0 && isSpace(unitAt(s, at - 1)) === ofSpaces) at--;
  return at;
}

function walkTo<T extends Text>(s: T, index: number): SameKind<T> | null {
  let start = index < 0 ? s.length : 0;
  let end = start;
  for (let left = index < 0 ? -index : index + 1; left > 0; left--) {
    if (index < 0) {
      end = startOfRun(s, start, true);
      start = startOfRun(s, end, false);
    } else {
      start = endOfRun(s, end, true);
      end = endOfRun(s, start, false);
    }
    if (start === end) return null;
  }
  return piece(s, start, end);
}

function scanTo<T extends Text>(s: T, index: number, options: FieldsOptions): SameKind<T> | null {
  const { quotes, limit } = fieldRulesOf("field", s, options);
  let wanted = index;
  if (index < 0)
    for (const counted = new QuotedFields("field", s, quotes, limit); counted.advance(); ) wanted++;
  const each = new QuotedFields("field", s, quotes, limit);
  let found: SameKind<T> | null = null;
  for (let at = 0; each.advance(); at++) if (at === wanted) found = each.text();
  return found;
}

/**
 * `fields(s, options).at(index)`, without making the other pieces. It is `null` if there is no such
 * field. A bad quote throws wherever it is.
 *
 * @example
 * ```ts
 * import { field } from "@ft/split";
 *
 * field(" GET /index  200\n", 1); // => "/index"
 * field(" GET /index  200\n", -1); // => "200"
 * field(" GET", 1); // => null
 * ```
 */
export function field<T extends Text>(
  s: T,
  index: number,
  options?: FieldsOptions,
): SameKind<T> | null {
  checkText("field", "s", s);
  checkIndex("field", index);
  if (options !== undefined) return scanTo(s, index, options);
  const isQuick = typeof s === "string" && index >= 0 && index <= LAST_QUICK_FIELD;
  return ((isQuick && fieldOfString(s, index)) as SameKind<T>) || walkTo(s, index);
}
