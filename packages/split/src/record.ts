import { type SameKind, type Text, unitAt } from "@ft/internal";
import { afterBlanks, blankBefore, mayBeBlank } from "./blanks.js";
import type { Dialect } from "./dialect.js";
import {
  backslashCure,
  holdsAt,
  type Quote,
  type QuoteCode,
  quoteAt,
  type Span,
  scanQuoted,
  textOf,
} from "./quote.js";
import { find } from "./separators.js";

/** A bad quote, which ends the scan of its record. */
export interface Fault {
  code: QuoteCode;
  quote: Quote;
  /** Of the opening character that has no partner, or of the text after the closing one. */
  position: number;
}

/** Steps over the columns of one record, and makes only those that are asked for. */
export class Columns<T extends Text> implements Span {
  /** The current column's bounds, inside its quote if it has one. `end` waits for `trimEnd`. */
  start = 0;
  end = 0;
  escapes: Quote | null = null;
  fault: Fault | null = null;
  /** How many columns have been passed, the current one included. */
  count = 0;
  #s: T;
  readonly #dialect: Dialect;
  #next = 0;
  #mayEndInBlanks = false;

  constructor(s: T, dialect: Dialect) {
    this.#s = s;
    this.#dialect = dialect;
  }

  /** Starts on another record. */
  reset(s: T): void {
    this.#s = s;
    this.#next = 0;
    this.count = 0;
    this.fault = null;
  }

  /** Starts on a line that goes on inside `quote`, and moves to that column, as `advance` does. */
  resume(s: T, quote: Quote): boolean {
    this.#s = s;
    this.fault = null;
    return this.#takeQuoted(-quote.open.length, quote);
  }

  /** Moves to the next column. Returns false if there is none, or if it has a `fault`. */
  advance(): boolean {
    const s = this.#s;
    let from = this.#next;
    if (from > s.length) return false;
    const { delimiter, quotes, limit, trim } = this.#dialect;
    const isRest = ++this.count === limit;
    if (quotes !== null || trim) {
      let unit = unitAt(s, from);
      if (trim && mayBeBlank(unit)) {
        from = this.#afterBlanks(from);
        unit = unitAt(s, from);
      }
      const quote = quoteAt(s, from, unit, quotes);
      if (quote !== null && !isRest) return this.#takeQuoted(from, quote);
    }
    const at = isRest ? -1 : find(s, delimiter, from);
    const end = at < 0 ? s.length : at;
    this.start = from;
    this.end = end;
    this.escapes = null;
    this.#mayEndInBlanks = trim;
    this.#next = end + delimiter.length;
    return true;
  }

  /** Drops the blanks at the column's end. Only a column that is wanted pays for this. */
  trimEnd(): void {
    if (this.#mayEndInBlanks && this.end > this.start && mayBeBlank(unitAt(this.#s, this.end - 1)))
      this.#dropBlanks();
  }

  text(): SameKind<T> {
    this.trimEnd();
    return textOf(this.#s, this);
  }

  /** A sentence on the option that would have read the bad quote, or `""`. */
  cure({ code, quote, position }: Fault): string {
    const s = this.#s;
    if (code === "ERR_QUOTE_NOT_CLOSED") return backslashCure(s, this.start, s.length, quote);
    if (this.#afterBlanks(position) === this.#endOfBare(position))
      return ". To allow spaces there, pass trim: true";
    return backslashCure(s, this.start, position, quote);
  }

  #endOfBare(from: number): number {
    const at = find(this.#s, this.#dialect.delimiter, from);
    return at < 0 ? this.#s.length : at;
  }

  /** The delimiter may itself start with blanks, which are not passed. */
  #afterBlanks(from: number): number {
    const s = this.#s;
    return afterBlanks(s, from, from + 3) === from
      ? from
      : afterBlanks(s, from, this.#endOfBare(from));
  }

  #dropBlanks(): void {
    const s = this.#s;
    const { delimiter } = this.#dialect;
    for (;;) {
      const size = blankBefore(s, this.start, this.end);
      // The rest that `limit` leaves may end in a delimiter.
      if (size === 0 || (size === delimiter.length && holdsAt(s, this.end - size, delimiter)))
        return;
      this.end -= size;
    }
  }

  #takeQuoted(from: number, quote: Quote): boolean {
    const s = this.#s;
    const { delimiter, trim } = this.#dialect;
    scanQuoted(this, s, from + quote.open.length, quote);
    if (this.end < 0) return this.#fail("ERR_QUOTE_NOT_CLOSED", quote, from);
    let after = this.end + quote.close.length;
    if (after < s.length && !holdsAt(s, after, delimiter)) {
      if (trim) after = this.#afterBlanks(after);
      if (after < s.length && !holdsAt(s, after, delimiter))
        return this.#fail("ERR_TEXT_AFTER_QUOTE", quote, after);
    }
    this.#mayEndInBlanks = false;
    this.#next = after + delimiter.length;
    return true;
  }

  #fail(code: QuoteCode, quote: Quote, position: number): false {
    this.fault = { code, quote, position };
    this.#next = this.#s.length + 1;
    return false;
  }
}
