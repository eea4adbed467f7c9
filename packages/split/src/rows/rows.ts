import { badArgument, isBytes } from "@ft/internal";
import { AsyncRows, SyncRows, TextLines } from "./readers.js";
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
export function rows(
  lines: Iterable<string> | AsyncIterable<string>,
  options?: RowOptions & { header?: Header | undefined },
): unknown {
  const table = new Table(settingsOf(options));
  if (typeof lines === "string") return new SyncRows(table, new TextLines(lines));
  if (Object(lines) === lines && !isBytes(lines)) {
    if (Symbol.iterator in lines) return new SyncRows(table, lines[Symbol.iterator]());
    if (Symbol.asyncIterator in lines) return new AsyncRows(table, lines[Symbol.asyncIterator]());
  }
  throw badArgument("rows", "lines", "a string, or an iterable or async iterable of lines", lines);
}
