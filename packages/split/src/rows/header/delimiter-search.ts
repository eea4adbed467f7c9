import { type Candidates, likeliestOf } from "./candidates.js";
import type { HeaderRow, Layout } from "./layout.js";
import type { Found, NumberedLine, Search } from "./search.js";

/**
 * For `names`: the delimiter that gives the first row that many cells, or else the most. A row that
 * shows no delimiter, such as a title or one with a bad quote, leaves the choice to the next.
 */
export class DelimiterSearch implements Search {
  readonly #candidates: Candidates;
  readonly #names: Layout;
  readonly #lines: NumberedLine[] = [];
  /** Each row so far, under each delimiter that it has ended with. */
  readonly #rows: HeaderRow[] = [];

  constructor(candidates: Candidates, names: Layout) {
    this.#candidates = candidates;
    this.#names = names;
  }

  add(line: NumberedLine, mayStartRow: boolean): Found | null {
    const candidates = this.#candidates;
    const isInRow = candidates.openSince !== null;
    if (!isInRow && !mayStartRow) return null;
    this.#lines.push(line);
    this.#rows.push(...candidates.add(line, !isInRow));
    const isShown = candidates.openSince === null && this.#best();
    return isShown || candidates.areUsedUp ? this.end() : null;
  }

  end(): Found {
    const { dialect } = this.#best() ?? this.#names;
    return { layout: { ...this.#names, dialect }, unread: this.#lines };
  }

  #best(): HeaderRow | undefined {
    const fitting = this.#rows.filter(({ cells }) => cells.length === this.#names.cells.length);
    const readings = fitting.length > 0 ? fitting : this.#rows;
    return likeliestOf(readings, ({ cells }) => cells.length) ?? fitting[0];
  }
}
