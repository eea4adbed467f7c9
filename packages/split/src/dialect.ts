// The checked delimiter and options of `columns`. A loop passes the same ones again and again.
import {
  badArgument,
  checkChoice,
  checkLimit,
  checkOptions,
  type Text,
  unitAt,
} from "@ft/internal";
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
  /** The most columns to give, from 1 up. The last one is the rest of the input, as it stands. */
  limit?: number | undefined;
}

type Escaping = NonNullable<ColumnOptions["escape"]>;

/** Each text is of the input's kind. */
export interface Quote {
  open: Text;
  close: Text;
  /** Of `open`. Most columns are told by it to have no quote. */
  firstUnit: number;
  escaping: Escaping;
}

export interface Dialect {
  delimiter: Text;
  quotes: Quote[];
  limit: number;
  /** How many columns the last record had. Allocating that many spares an array's growth. */
  width: number;
}

const NO_QUOTES: string[] = [];
const KNOWN: string[] = ["quotes", "escape", "limit"];

function quoteOf(fn: string, s: Text, given: string, escaping: Escaping): Quote {
  const [open, close = open, extra] = typeof given === "string" ? given : NO_QUOTES;
  if (!open || extra)
    throw badArgument(fn, "each quote", "one character or two", given, typeof given === "string");
  const opening = textFor(fn, s, "each quote", open);
  return {
    open: opening,
    close: textFor(fn, s, "each quote", close),
    firstUnit: unitAt(opening, 0),
    escaping: escaping === "double" && open !== close ? "none" : escaping,
  };
}

/** The latest dialect, and what it was made from. */
let latest:
  | { dialect: Dialect; delimiter: unknown; quotes: string[]; escaping: string }
  | undefined;

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

export function dialectOf(
  fn: string,
  s: Text,
  delimiter: Text | number,
  options: ColumnOptions = {},
): Dialect {
  checkOptions(fn, options, KNOWN);
  const { quotes = NO_QUOTES, escape: escaping = "double", limit = Infinity } = options;
  if (!Array.isArray(quotes)) throw badArgument(fn, "quotes", "an array", quotes);
  // A delimiter of bytes may have been changed since.
  const isLatest =
    typeof delimiter !== "object" &&
    latest?.delimiter === delimiter &&
    typeof latest.dialect.delimiter === typeof s &&
    latest.escaping === escaping &&
    latest.dialect.limit === limit &&
    isSameList(latest.quotes, quotes);
  if (!latest || !isLatest) {
    checkChoice(fn, "escape", escaping, ["double", "backslash", "none"]);
    checkLimit(fn, "limit", limit, 1);
    const dialect = {
      delimiter: delimiterFor(fn, s, delimiter),
      quotes: Array.from(quotes, (quote) => quoteOf(fn, s, quote, escaping)),
      limit,
      width: 0,
    };
    latest = { dialect, delimiter, quotes: [...quotes], escaping };
  }
  return latest.dialect;
}
