import { closeQuietly, openLines } from "../feed/feeds.js";
import { AsyncRows, SyncRows } from "./readers.js";
import { type CellType, type Header, type RowOptions, settingsOf } from "./settings.js";
import { Table } from "./table.js";

type Cell<T extends CellType> = T extends "text"
  ? string
  : T extends "number"
    ? number
    : T extends (cell: string) => infer Value
      ? Value
      : number | null;

type Row<H extends Header> = { -readonly [Name in keyof H]: Cell<H[Name]> } & {};

type EitherIterator<T> = IterableIterator<T> | AsyncIterableIterator<T>;

type Numbered = {
  /** The line where the last row starts, from 1. It is 0 before the first. */
  readonly lineNumber: number;
};

/**
 * The rows of a table, as objects with the columns that `header` names. `lines` is the whole text,
 * or its lines. The header is found whatever its delimiter, order and case, and the titles above it
 * are passed. A bad row is a `RowError`. Leaving the loop closes `lines`.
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
  options: RowOptions & { header: H },
): IterableIterator<Row<H>> & Numbered;
/** The rows of a table whose lines are async, as objects with the columns that `header` names. */
export function rows<const H extends Header>(
  lines: AsyncIterable<string>,
  options: RowOptions & { header: H },
): AsyncIterableIterator<Row<H>> & Numbered;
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
  options?: RowOptions & { header?: undefined },
): IterableIterator<string[]> & Numbered;
/** The rows of a table whose lines are async, each as an array of its cells. */
export function rows(
  lines: AsyncIterable<string>,
  options?: RowOptions & { header?: undefined },
): AsyncIterableIterator<string[]> & Numbered;
/** The rows of a table whose lines may be async or not, as arrays. Read them with `for await`. */
export function rows(
  lines: Iterable<string> | AsyncIterable<string>,
  options?: RowOptions & { header?: undefined },
): EitherIterator<string[]> & Numbered;
// The compiler explains a mistake by the last overload, so this one takes any `lines`.
/** The rows of a table whose lines may be async or not, as objects. Read them with `for await`. */
export function rows<const H extends Header>(
  lines: Iterable<string> | AsyncIterable<string>,
  options: RowOptions & { header: H },
): EitherIterator<Row<H>> & Numbered;
export function rows(
  lines: Iterable<string> | AsyncIterable<string>,
  options?: RowOptions & { header?: Header | undefined },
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
