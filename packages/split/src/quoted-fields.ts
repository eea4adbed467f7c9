import { checkLimit, checkOptions, isSpace, type SameKind, type Text, unitAt } from "@ft/internal";
import { quotesOf } from "./dialect.js";
import { Joiner } from "./joiner.js";
import type { FieldsOptions } from "./options.js";
import { piece } from "./pieces.js";
import {
  backslashCure,
  badQuote,
  type Quote,
  quoteAt,
  type Span,
  scanQuoted,
  textOf,
} from "./quote.js";
import { endOfRun } from "./separators.js";

const KNOWN: string[] = ["limit", "quotes", "escape"];

export function fieldRulesOf(
  fn: string,
  s: Text,
  options: FieldsOptions = {},
): { quotes: Quote | null; limit: number } {
  checkOptions(fn, options, KNOWN);
  const { limit = Infinity, quotes, escape: escaping } = options;
  checkLimit(fn, "limit", limit, 1);
  return { quotes: quotesOf(fn, s, quotes, escaping), limit };
}

/** Steps over fields in which a quote may open anywhere, and makes only those that are asked for. */
export class QuotedFields<T extends Text> {
  readonly #fn: string;
  readonly #s: T;
  readonly #quotes: Quote | null;
  readonly #inside: Span = { start: 0, end: 0, escapes: null };
  /** How many more fields may be given. */
  #left: number;
  #start = 0;
  #end = 0;
  #hasQuote = false;

  constructor(fn: string, s: T, quotes: Quote | null, limit: number) {
    this.#fn = fn;
    this.#s = s;
    this.#quotes = quotes;
    this.#left = limit;
  }

  /** Moves to the next field. Returns false if there is none. */
  advance(): boolean {
    const s = this.#s;
    this.#start = endOfRun(s, this.#end, true);
    if (this.#start === s.length) return false;
    this.#hasQuote = false;
    this.#end = --this.#left === 0 ? s.length : this.#walk(null);
    return true;
  }

  text(): SameKind<T> {
    if (!this.#hasQuote) return piece(this.#s, this.#start, this.#end);
    const text = new Joiner();
    this.#walk(text);
    return text.text() as SameKind<T>;
  }

  /** Finds the field's end, and adds its parts to `text`. */
  #walk(text: Joiner | null): number {
    const s = this.#s;
    let bare = this.#start;
    let at = bare;
    while (at < s.length && !isSpace(unitAt(s, at))) {
      const quote = quoteAt(s, at, unitAt(s, at), this.#quotes);
      if (quote === null) {
        at++;
        continue;
      }
      scanQuoted(this.#inside, s, at + quote.open.length, quote);
      if (this.#inside.end < 0)
        throw badQuote(this.#fn, "ERR_QUOTE_NOT_CLOSED", at, backslashCure(s, 0, s.length, quote));
      this.#hasQuote = true;
      text?.add(piece(s, bare, at));
      text?.add(textOf(s, this.#inside));
      at = this.#inside.end + quote.close.length;
      bare = at;
    }
    text?.add(piece(s, bare, at));
    return at;
  }
}
