// The fast path beside `Columns` for lines that come as strings. Without it, they take a quarter longer.
import { afterBlanks, mayBeBlank } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { type Quote, type Span, scanQuoted } from "../quote.js";
import type { HeaderWatch } from "./header/header-watch.js";

/** A wanted column's position, from 1, and where its cell lies in the row that was scanned. */
export interface Place extends Span {
  readonly position: number;
}

/** Scans rows whose delimiter and only quote are one unit each, and whose cells have no blanks at their start. */
export class QuickScanner {
  /** How many cells the row has without the empty ones at its end. */
  filled = 0;
  readonly #delimiter: string;
  readonly #quote: Quote | null;
  readonly #places: Place[];
  readonly #watch: HeaderWatch;
  readonly #unwanted: Span = { start: 0, end: 0, escapes: null };

  /** `places` are in the order of the table. It is `null` for a dialect of any other kind. */
  static of(
    { delimiter, quotes }: Dialect,
    places: Place[],
    watch: HeaderWatch,
  ): QuickScanner | null {
    const isSimple =
      !quotes || (!quotes.next && quotes.open.length === 1 && quotes.close.length === 1);
    // `trim` drops a blank before it can open a quote.
    const isBlank = quotes !== null && afterBlanks(quotes.open, 0, 1) > 0;
    return isSimple && !isBlank && delimiter.length === 1
      ? new QuickScanner(delimiter as string, quotes, places, watch)
      : null;
  }

  constructor(delimiter: string, quote: Quote | null, places: Place[], watch: HeaderWatch) {
    this.#delimiter = delimiter;
    this.#quote = quote;
    this.#places = places;
    this.#watch = watch;
  }

  /** Sets the places and `filled`, and says whether the row is such a one, with `width` cells, and no header. */
  scan(text: string, width: number): boolean {
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const places = this.#places;
    let from = 0;
    let found = 0;
    let filled = 0;
    for (let position = 1; position <= width; position++) {
      if (from > text.length) return false;
      const isWanted = found < places.length && places[found].position === position;
      const span = isWanted ? places[found++] : this.#unwanted;
      const first = from < text.length ? text.charCodeAt(from) : 0;
      let initial = first;
      let end: number;
      if (quote !== null && first === quote.firstUnit && from < text.length) {
        scanQuoted(span, text, from + 1, quote);
        end = span.end + 1;
        if (end === 0 || (end < text.length && text[end] !== delimiter)) return false;
        initial = text.charCodeAt(from + 1);
      } else {
        end = text.indexOf(delimiter, from);
        if (end < 0) end = text.length;
        if (
          end > from &&
          (isBlankLike(first) || (isWanted && isBlankLike(text.charCodeAt(end - 1))))
        )
          return false;
        span.start = from;
        span.end = end;
        span.escapes = null;
      }
      if (this.#watch.suspects(initial, text, span.start, span.end)) return false;
      if (span.end > span.start) filled = position;
      from = end + 1;
    }
    this.filled = filled;
    return filled > 0 && from > text.length;
  }
}

/** True of every blank, and of few letters. */
function isBlankLike(unit: number): boolean {
  return mayBeBlank(unit) && (unit <= 0xa0 || unit >> 8 === 0x20);
}
