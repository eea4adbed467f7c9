import { unitAt } from "@ft/internal";
import type { Dialect } from "../dialect.js";
import { Columns } from "../record.js";
import type { HeaderWatch } from "./header/header-watch.js";
import { type Place, QuickScanner } from "./quick-scan.js";

/** Finds the wanted cells in the text of any row under a header. */
export class TextScanner {
  /** How many cells the row has, and how many without the empty ones at its end. */
  count = 0;
  filled = 0;
  /** Whether the row may be a header. */
  isSuspect = false;
  readonly #width: number;
  /** In the order of the table. */
  readonly #places: Place[];
  readonly #watch: HeaderWatch;
  readonly #columns: Columns<string>;
  readonly #quick: QuickScanner | null;

  /** `width` is how many cells most rows have. */
  constructor(dialect: Dialect, width: number, places: Place[], watch: HeaderWatch) {
    this.#width = width;
    this.#places = [...places].sort((a, b) => a.position - b.position);
    this.#watch = watch;
    this.#columns = new Columns<string>("", dialect);
    this.#quick = QuickScanner.of(dialect, this.#places, watch);
  }

  /** Sets the places. One that the row lacks is empty. Returns false at a bad or open quote. */
  scan(text: string): boolean {
    if (!this.#quick?.scan(text, this.#width)) return this.#scanAny(text);
    this.count = this.#width;
    this.filled = this.#quick.filled;
    this.isSuspect = false;
    return true;
  }

  #scanAny(text: string): boolean {
    const columns = this.#columns;
    const places = this.#places;
    let filled = 0;
    let found = 0;
    let isSuspect = false;
    columns.reset(text);
    while (columns.advance()) {
      const { start, end, count } = columns;
      if (end > start) filled = count;
      isSuspect ||= this.#watch.suspects(unitAt(text, start), text, start, end);
      if (found === places.length || places[found].position !== count) continue;
      const place = places[found++];
      columns.trimEnd();
      place.start = start;
      place.end = columns.end;
      place.escapes = columns.escapes;
    }
    for (; found < places.length; found++)
      Object.assign(places[found], { start: 0, end: 0, escapes: null });
    this.count = columns.count;
    this.filled = filled;
    this.isSuspect = isSuspect;
    return columns.fault === null;
  }
}
