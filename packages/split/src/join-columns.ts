import { badArgument, checkChoice, checkOptions, show, type Text } from "@ft/internal";
import { afterBlanks } from "./blanks.js";
import { CellWriter } from "./cell-writer.js";
import { checkDecimalPoint, checkTableMarks, quotesOf } from "./dialect.js";
import { delimiterFor } from "./separators.js";

const fn = "joinColumns";

/** `null` and `undefined` are empty cells. */
type Cell = string | number | bigint | boolean | null | undefined;

type JoinOptions = {
  /** As in `columns`, but the default is `['"']`. The first is the one that is written. */
  quotes?: readonly string[] | undefined;
  /** As in `columns`. The default is `"double"`. */
  escape?: "double" | "backslash" | "none" | undefined;
  /** What stands before the fraction of a cell that is a number. The default is `"."`. */
  decimalPoint?: string | undefined;
  /** Whether text that a spreadsheet would run, such as `=1+2`, gets a `'` in front (the default). */
  formulas?: "escape" | "keep" | undefined;
};

const KNOWN: string[] = ["quotes", "escape", "decimalPoint", "formulas"];
const DOUBLE_QUOTE: string[] = ['"'];
const NO_OPTIONS: JoinOptions = {};

/** Checked arguments, beside what was given for them. */
interface Style {
  readonly given: unknown[];
  readonly delimiter: string;
  readonly writer: CellWriter;
  readonly decimalPoint: string;
  readonly escapesFormulas: boolean;
}

/** A program writes all its rows alike, and checking the options costs more than writing one. */
let latest: Style | undefined;

function styleOf(delimiter: Text | number, options: JoinOptions): Style {
  checkOptions(fn, options, KNOWN);
  const { quotes = DOUBLE_QUOTE, escape: escaping = "double" } = options;
  const { decimalPoint = ".", formulas = "escape" } = options;
  if (!Array.isArray(quotes)) throw badArgument(fn, "quotes", "an array", quotes);
  const text = typeof delimiter === "string" ? delimiter : delimiterFor(fn, "", delimiter);
  const given: unknown[] = [text, escaping, decimalPoint, formulas, ...quotes];
  const known = latest?.given;
  if (known?.length === given.length && given.every((each, i) => each === known[i]))
    return latest as Style;

  const between = delimiterFor(fn, "", text) as string;
  const checkedQuotes = quotesOf(fn, "", quotes, escaping);
  checkTableMarks(fn, between, quotes);
  for (const char of quotes.join("")) {
    if (
      between.includes(char) ||
      afterBlanks(char, 0, 1) > 0 ||
      (char === "\\" && escaping === "backslash")
    )
      throw badArgument(fn, "each quote", "no blank, escape or part of the delimiter", char, true);
  }
  checkDecimalPoint(fn, decimalPoint);
  checkChoice(fn, "formulas", formulas, ["escape", "keep"]);
  const writer = new CellWriter(between, checkedQuotes);
  latest = {
    given,
    delimiter: between,
    writer,
    decimalPoint,
    escapesFormulas: formulas === "escape",
  };
  return latest;
}

/** A signed decimal with a point or a comma, which may have the other between its thousands. */
const PLAIN_NUMBER =
  /^[+-](?:\d+(?:[.,]\d*)?|[.,]\d+|\d{1,3}(?:(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+(?:,\d*)?))(?:[eE][+-]?\d+)?$/;

function isFormula(text: string): boolean {
  if (text.length < 2 || text.charCodeAt(0) > 0x40) return false;
  return "=+-@\t\r\0".includes(text[0]) && !PLAIN_NUMBER.test(text);
}

function textOf(cell: Cell, index: number, style: Style): string {
  if (typeof cell === "string") return style.escapesFormulas && isFormula(cell) ? `'${cell}` : cell;
  if (Number.isFinite(cell))
    return style.decimalPoint === "."
      ? `${cell}`
      : `${cell}`.replace(".", () => style.decimalPoint);
  if (typeof cell === "bigint" || typeof cell === "boolean") return `${cell}`;
  if (cell === null || cell === undefined) return "";
  const expected = "a string, a finite number, a bigint, a boolean, null or undefined";
  throw badArgument(fn, `cells[${index}]`, expected, cell, typeof cell === "number");
}

function unwritable(text: string, index: number): RangeError {
  const problem = `cells[${index}], ${show(text)}, must be in quotes, and cannot be with these options`;
  return new RangeError(`${fn}: ${problem}. Pass quotes and an escape that can hold it`);
}

/**
 * The inverse of `columns`: one record, with no terminator. A cell is put in quotes only if it would
 * otherwise be misread, so `rows` and other CSV readers give back the same cells.
 *
 * @example
 * ```ts
 * import { joinColumns } from "@ft/split";
 *
 * joinColumns(["salt, fine", 0.75, null], ","); // => '"salt, fine",0.75,'
 * joinColumns(["=1+2", 0.75], ";", { decimalPoint: "," }); // => "'=1+2;0,75"
 * ```
 */
export function joinColumns(
  cells: readonly Cell[],
  delimiter: Text | number,
  options: JoinOptions = NO_OPTIONS,
): string {
  if (!Array.isArray(cells) || cells.length === 0)
    throw badArgument(fn, "cells", "an array of one cell or more", cells, Array.isArray(cells));
  const style = styleOf(delimiter, options);
  const { writer } = style;
  const last = cells.length - 1;
  let record = "";
  for (let i = 0; i <= last; i++) {
    const text = textOf(cells[i], i, style);
    // A record of one empty cell would be a blank line.
    const needsQuotes = text === "" ? last === 0 : writer.needsQuotes(text, i === last);
    const written = needsQuotes ? writer.quoted(text) : text;
    if (written === null) throw unwritable(text, i);
    record = i === 0 ? written : record + style.delimiter + written;
  }
  return record;
}
