// A cell whose own quotes are not doubled may seem to close before it does. What shows that is a later
// quote that ends a cell and that nothing opened, so the lines after such a cell wait for one.
import type { Dialect } from "../dialect.js";
import { type Quote, quoteAt, type Span, scanQuoted } from "../quote.js";
import { Columns } from "../record.js";
import { endsCell, startsCell } from "./recovery.js";

/** The most lines that are looked at. */
export const LOOKAHEAD_LINES = 100;

/** In place of an index: the line has no such quote, or it starts a cell that must be read by itself. */
export const NO_END = -1;
export const OTHER_CELL = -2;

/** How many cells a row may have: from `named` to `width`. */
export interface Shape {
  readonly named: number;
  readonly width: number;
}

/** Looks for the true end of a cell that has text after a closing quote. */
export class Lookahead {
  readonly quote: Quote;
  /** The lines that wait, as the source gave them. */
  readonly held: string[] = [];
  #length = 0;
  readonly #column: number;
  readonly #dialect: Dialect;
  readonly #shape: Shape | null;

  constructor(quote: Quote, column: number, dialect: Dialect, shape: Shape | null) {
    this.quote = quote;
    this.#column = column;
    this.#dialect = dialect;
    this.#shape = shape;
  }

  /** Keeps `line`, and says whether there is room for more. */
  hold(line: string, maxLength: number): boolean {
    this.#length += line.length + 1;
    return this.held.push(line) < LOOKAHEAD_LINES && this.#length <= maxLength;
  }

  /**
   * Where `line` has the quote that ends the cell, from `from` on.
   *
   * | A quote that | as in | is taken to |
   * | --- | --- | --- |
   * | starts a cell that is whole and sound | `a,"b"` | be passed with that cell |
   * | is first in its line, and ends a cell | `",2` | end it, after a line break |
   * | starts any other cell | `a,"b` | stop the search |
   * | starts a word, or is the next after one that does | `say "hi",` | be text |
   * | ends a cell, and is the last that does | `6", or so",2` | end it, if the row is then as wide as the header |
   */
  endIn(line: string, from: number): number {
    const { close, escaping } = this.quote;
    const delimiter = this.#dialect.delimiter as string;
    const span: Span = { start: 0, end: 0, escapes: null };
    let end = NO_END;
    let isInPair = false;
    for (let at = from; at < line.length; at++) {
      const quote = quoteAt(line, at, line.charCodeAt(at), this.#dialect.quotes);
      if (!quote || (escaping === "backslash" && line[at - 1] === "\\")) continue;
      const after = at + quote.open.length;
      const ends = quote.close === close && endsCell(line, after, delimiter);
      if (startsCell(line, at, delimiter)) {
        scanQuoted(span, line, after, quote);
        const next = span.end + quote.close.length;
        if (span.end >= 0 && endsCell(line, next, delimiter)) at = next - 1;
        else {
          // Alone in its line, it may as well open a cell, so the header must vouch for it.
          const isEnd = at === 0 && ends && (after < line.length || this.#shape !== null);
          return this.#checked(line, isEnd ? at : end, OTHER_CELL);
        }
      } else if (quote.close === close) {
        if (ends && !isInPair) end = at;
        isInPair = !isInPair && !ends && /[\s([{:=]/.test(line[at - 1]);
      }
    }
    return this.#checked(line, end, NO_END);
  }

  /** `end`, if the cells after it fill the row. Where one of them has a bad or open quote, more may come. */
  #checked(line: string, end: number, otherwise: number): number {
    if (end < 0) return otherwise;
    if (!this.#shape) return end;
    const columns = new Columns<string>("", this.#dialect);
    let filled = 0;
    columns.resume(line.slice(end), this.quote);
    while (columns.advance()) if (columns.end > columns.start) filled = columns.count;
    const isShort = !columns.fault && this.#column + columns.count < this.#shape.named;
    return isShort || this.#column + filled > this.#shape.width ? otherwise : end;
  }
}
