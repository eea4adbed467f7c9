import { checkText, type SameKind, type Text } from "@ft/internal";
import { type ColumnOptions, dialectOf } from "./dialect.js";
import { SAFE_LENGTH } from "./most-pieces.js";
import { checkIndex } from "./options.js";
import { checkCount } from "./pieces.js";
import { badQuote } from "./quote.js";
import { Columns, type Fault } from "./record.js";

function refusal(fn: string, record: Columns<Text>, fault: Fault): RangeError {
  const mayGoOn = fault.code === "ERR_QUOTE_NOT_CLOSED";
  const cure = record.cure(fault) || (mayGoOn ? ". If the record spans lines, use rows" : "");
  return badQuote(fn, fault.code, fault.position, cure);
}

/**
 * The columns of one record, by position: empty ones are kept, and `""` is one column. A quote opens
 * only at a column's start, and is taken off. One that is not closed, or has text after it, is a
 * `RangeError`. Columns of bytes are views, unless an escape had to be taken out.
 *
 * @example
 * ```ts
 * import { columns } from "@ft/split";
 *
 * columns("bin::2", ":"); // => ["bin", "", "2"]
 * columns('1,"a, ""b"""', ",", { quotes: ['"'] }); // => ["1", 'a, "b"']
 * columns('[1 May] "GET /" 200', " ", { quotes: ['"', "[]"] }); // => ["1 May", "GET /", "200"]
 * ```
 */
export function columns<T extends Text>(
  s: T,
  delimiter: Text | number,
  options?: ColumnOptions,
): SameKind<T>[] {
  checkText("columns", "s", s);
  const dialect = dialectOf("columns", s, delimiter, options);
  if (s.length > SAFE_LENGTH) checkCount("columns", new Columns(s, dialect));
  const record = new Columns(s, dialect);
  const all: SameKind<T>[] = [];
  while (record.advance()) all.push(record.text());
  if (record.fault) throw refusal("columns", record, record.fault);
  return all;
}

/**
 * `columns(s, delimiter, options).at(index)`, without making the other columns. It is `null` if
 * there is no such column. A bad quote throws wherever it is.
 *
 * @example
 * ```ts
 * import { column } from "@ft/split";
 *
 * column("bin::2", ":", 1); // => ""
 * column("bin::2", ":", -1); // => "2"
 * column("bin::2", ":", 3); // => null
 * ```
 */
export function column<T extends Text>(
  s: T,
  delimiter: Text | number,
  index: number,
  options?: ColumnOptions,
): SameKind<T> | null {
  checkText("column", "s", s);
  const dialect = dialectOf("column", s, delimiter, options);
  checkIndex("column", index);
  let wanted = index;
  if (index < 0) for (const counted = new Columns(s, dialect); counted.advance(); ) wanted++;
  const record = new Columns(s, dialect);
  let found: SameKind<T> | null = null;
  // Where there are quotes, the later columns may be bad.
  for (let at = 0; (at <= wanted || dialect.quotes !== null) && record.advance(); at++) {
    if (at === wanted) found = record.text();
  }
  if (record.fault) throw refusal("column", record, record.fault);
  return found;
}
