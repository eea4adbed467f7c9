import type { SameKind, Text } from "@ft/internal";
import { fieldsOfString } from "./fast.js";
import { type FieldsOptions, rulesOf } from "./options.js";
import { collect } from "./pieces.js";
import { Spaces } from "./separators.js";

/**
 * The pieces of `s` between runs of C's `isspace`: space, `\t`, `\n`, `\v`, `\f` and `\r`. Pieces
 * of bytes are views.
 *
 * @example
 * ```ts
 * import { fields } from "@ft/split";
 *
 * fields(" GET\t/index  200\n"); // => ["GET", "/index", "200"]
 * fields("  "); // => []
 * ```
 */
export function fields<T extends Text>(s: T, options?: FieldsOptions): SameKind<T>[] {
  if (typeof s === "string" && options === undefined) return fieldsOfString(s) as SameKind<T>[];
  return collect(s, new Spaces("fields", s), rulesOf("fields", ["limit"], options));
}
