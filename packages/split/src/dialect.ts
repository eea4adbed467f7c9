// The checked delimiter and options of `columns`. They are checked at every call, so the usual ones
// take a few comparisons.
import {
  badArgument,
  cached,
  checkBoolean,
  checkChoice,
  checkLimit,
  checkOptions,
  type Parse,
  type Text,
  toBytes,
  unitAt,
} from "@ft/internal";
import type { Escaping, Quote } from "./quote.js";
import { delimiterFor, textFor } from "./separators.js";

/** Options for `columns` and `column`. */
export interface ColumnOptions {
  /** Each is one character for both ends of a quote, or two for a pair. By default there are none. */
  quotes?: readonly string[] | undefined;
  /**
   * How a quote holds its own closing character: twice (`"double"`, the default, and only where
   * both ends are the same), after a `"backslash"`, or not at all (`"none"`).
   */
  escape?: "double" | "backslash" | "none" | undefined;
  /** The most columns to give, from 1 up. The last one is the rest of the input, quotes and all. */
  limit?: number | undefined;
  /**
   * Whether to drop spaces, tabs and no-break spaces around a column and around its quotes, unless
   * they are the delimiter. The default is `false`.
   */
  trim?: boolean | undefined;
}

export interface Dialect {
  readonly delimiter: Text;
  readonly quotes: Quote | null;
  /** The most columns, or 0 for any number. */
  readonly limit: number;
  readonly trim: boolean;
}

const KNOWN: string[] = ["quotes", "escape", "limit", "trim"];

/** Encoding costs more than splitting a short record. Nobody else sees these arrays. */
const encoded: Parse<Uint8Array> = /* @__PURE__ */ cached((fn, text) => toBytes(fn, "text", text));

/** Whether `text` is one whole character, by the quickest test. */
function isUnit(text: unknown): text is string {
  return typeof text === "string" && text.length === 1 && text.charCodeAt(0) < 0xd800;
}

function markFor(fn: string, s: Text, name: string, given: string): Text {
  if (!isUnit(given)) textFor(fn, "", name, given);
  return typeof s === "string" ? given : encoded(fn, given);
}

function endsOf(fn: string, given: unknown): string[] {
  const isString = typeof given === "string";
  const [open, close = open, extra] = isString ? given : "";
  if (!open || extra) throw badArgument(fn, "each quote", "one character or two", given, isString);
  return [open, close];
}

function quoteOf(
  fn: string,
  s: Text,
  given: string,
  escaping: Escaping,
  next: Quote | null,
): Quote {
  let first = given;
  let last = given;
  if (typeof given === "string" && given.length === 2 && isUnit(given[0])) {
    first = given[0];
    last = given[1];
  } else if (!isUnit(given)) {
    // Destructuring here would make this function too long for V8 to inline.
    const ends = endsOf(fn, given);
    first = ends[0];
    last = ends[1];
  }
  const open = markFor(fn, s, "each quote", first);
  return {
    open,
    close: first === last ? open : markFor(fn, s, "each quote", last),
    firstUnit: unitAt(open, 0),
    escaping: escaping === "double" && first !== last ? "none" : escaping,
    next,
  };
}

/** Checks the options `quotes` and `escape`, and gives the quotes in the kind of `s`. */
export function quotesOf(
  fn: string,
  s: Text,
  given: readonly string[] | undefined,
  escaping: Escaping = "double",
): Quote | null {
  if (escaping !== "double" && escaping !== "backslash")
    checkChoice(fn, "escape", escaping, ["double", "backslash", "none"]);
  if (given === undefined) return null;
  if (!Array.isArray(given)) throw badArgument(fn, "quotes", "an array", given);
  let quotes: Quote | null = null;
  for (let i = given.length - 1; i >= 0; i--) quotes = quoteOf(fn, s, given[i], escaping, quotes);
  return quotes;
}

export function dialectOf(
  fn: string,
  s: Text,
  delimiter: Text | number,
  options: ColumnOptions = {},
): Dialect {
  checkOptions(fn, options, KNOWN);
  const { quotes, escape: escaping, limit, trim = false } = options;
  if (limit !== undefined) checkLimit(fn, "limit", limit, 1);
  checkBoolean(fn, "trim", trim);
  return {
    delimiter:
      typeof delimiter === "string"
        ? markFor(fn, s, "delimiter", delimiter)
        : delimiterFor(fn, s, delimiter),
    quotes: quotesOf(fn, s, quotes, escaping),
    limit: limit ?? 0,
    trim,
  };
}

export function checkMark(
  fn: string,
  name: string,
  mark: string,
  pattern: RegExp,
  expected: string,
): void {
  if (typeof mark !== "string" || !pattern.test(mark))
    throw badArgument(fn, name, expected, mark, typeof mark === "string");
}

export function checkDecimalPoint(fn: string, mark: string): void {
  checkMark(fn, "decimalPoint", mark, /^[^\deE+-]+$/, "text that is no part of a number");
}

/** In a table, a line break ends a row. */
export function checkTableMarks(fn: string, delimiter: string, quotes: readonly string[]): void {
  checkMark(fn, "delimiter", delimiter, /^[^\r\n]+$/, "free of line breaks");
  for (const quote of quotes)
    checkMark(fn, "each quote", quote, /^[^\r\n]+$/, "free of line breaks");
}
