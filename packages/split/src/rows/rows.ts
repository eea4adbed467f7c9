import { closeQuietly, openLines } from "../feed/feeds.js";
import type { Header } from "./header/wanted.js";
import { AsyncRows, SyncRows } from "./readers.js";
import { type AnyRowOptions, type RowOptions, settingsOf } from "./settings.js";
import { Table } from "./table.js";
import type { EitherIterator, Named, Row, TextRow, Unnamed } from "./types.js";

/** `names` stands in for a header line that the input lacks. */
type SomeColumns<H> = RowOptions & { header: H; names?: readonly string[] | undefined };
type AllColumns<Name> = RowOptions &
  (
    | { header: true; names?: readonly Name[] | undefined }
    | { header?: undefined; names: readonly Name[] }
  );
type NoHeader = RowOptions & { header?: undefined; names?: undefined };

/**
 * The rows of a table, as objects with the columns that `header` names. `lines` is the whole text,
 * or its lines. The header is found whatever its delimiter, order and case, and the titles above it
 * are skipped. A bad row is a `RowError`. Leaving the loop closes `lines`.
 *
 * @example
 * ```ts
 * import { rows } from "@ft/split";
 *
 * const text = "Prices\nPrice;Stock;Item\n2.5;7;tea\n";
 * const [first] = rows(text, { header: { item: "text", price: "number" } });
 * first; // => { item: "tea", price: 2.5 }
 * ```
 */
export function rows<const H extends Header>(
  lines: Iterable<string>,
  options: SomeColumns<H>,
): IterableIterator<Row<H>> & Named<string>;
/** The rows of a table whose lines are async, as objects with the columns that `header` names. */
export function rows<const H extends Header>(
  lines: AsyncIterable<string>,
  options: SomeColumns<H>,
): AsyncIterableIterator<Row<H>> & Named<string, null>;
/**
 * The rows of a table, as objects with every column as text, under the header's own names or `names`.
 *
 * @example
 * ```ts
 * import { rows } from "@ft/split";
 *
 * const table = rows("Item;Price\ntea;2.5", { header: true });
 * table.names; // => ["Item", "Price"]
 * [...table]; // => [{ Item: "tea", Price: "2.5" }]
 * ```
 */
export function rows<const Name extends string = string>(
  lines: Iterable<string>,
  options: AllColumns<Name>,
): IterableIterator<TextRow<Name>> & Named<Name>;
/** The rows of a table whose lines are async, as objects with every column as text. */
export function rows<const Name extends string = string>(
  lines: AsyncIterable<string>,
  options: AllColumns<Name>,
): AsyncIterableIterator<TextRow<Name>> & Named<Name, null>;
/**
 * The rows of a table, each as an array of its cells. `lines` is the whole text, or its lines.
 *
 * @example
 * ```ts
 * import { rows } from "@ft/split";
 *
 * [...rows('a, b\n\n"c\nd",e')]; // => [["a", "b"], ["c\nd", "e"]]
 * ```
 */
export function rows(
  lines: Iterable<string>,
  options?: NoHeader,
): IterableIterator<string[]> & Unnamed;
/** The rows of a table whose lines are async, each as an array of its cells. */
export function rows(
  lines: AsyncIterable<string>,
  options?: NoHeader,
): AsyncIterableIterator<string[]> & Unnamed;
/** The rows of a table whose lines may be async or not, as arrays. Read them with `for await`. */
export function rows(
  lines: Iterable<string> | AsyncIterable<string>,
  options?: NoHeader,
): EitherIterator<string[]> & Unnamed;
/** The rows of a table whose lines may be async or not, with every column. Read them with `for await`. */
export function rows<const Name extends string = string>(
  lines: Iterable<string> | AsyncIterable<string>,
  options: AllColumns<Name>,
): EitherIterator<TextRow<Name>> & Named<Name, null>;
// The compiler explains a mistake by the last overload, so this one takes any `lines`.
/** The rows of a table whose lines may be async or not, as objects. Read them with `for await`. */
export function rows<const H extends Header>(
  lines: Iterable<string> | AsyncIterable<string>,
  options: SomeColumns<H>,
): EitherIterator<Row<H>> & Named<string, null>;
export function rows(
  lines: Iterable<string> | AsyncIterable<string>,
  options?: AnyRowOptions,
): unknown {
  const { isAsync, source } = openLines("rows", lines);
  let table: Table;
  try {
    table = new Table(settingsOf(options));
  } catch (error) {
    // The caller may have no other hold on the source.
    closeQuietly(source);
    throw error;
  }
  return isAsync ? new AsyncRows(table, source) : new SyncRows(table, source);
}
