import type { Candidates } from "./candidates.js";
import { keyOf } from "./key.js";
import { type Layout, layoutOf, unambiguous } from "./layout.js";
import { noHeader } from "./no-header.js";
import type { Found, NumberedLine, Search } from "./search.js";
import type { Wanted } from "./wanted.js";

/** Fewer missing names come first, then the earlier of two that have them all, then more columns. */
function isCloser(a: Layout, b: Layout | null): boolean {
  if (!b) return true;
  if (a.lacking.length !== b.lacking.length) return a.lacking.length < b.lacking.length;
  if (a.lacking.length === 0 && a.lineNumber > b.lineNumber) return false;
  const more = a.positions.size - b.positions.size || a.named - b.named;
  return (more || a.cells.length - b.cells.length) > 0;
}

/** For a `header` that names columns: the first row that has every required one. */
export class HeaderSearch implements Search {
  readonly #candidates: Candidates;
  readonly #wanted: Wanted[];
  #closest: Layout | null = null;
  /** The first line that has every required name somewhere in its text. */
  #mention: NumberedLine | null = null;

  constructor(candidates: Candidates, wanted: Wanted[]) {
    this.#candidates = candidates;
    this.#wanted = wanted;
  }

  add(line: NumberedLine, mayStartRow: boolean): Found | null {
    if (mayStartRow && !this.#mention && this.#mentionsAll(line.line)) this.#mention = line;
    for (const row of this.#candidates.add(line, mayStartRow)) {
      const layout = layoutOf(row, this.#wanted);
      if (isCloser(layout, this.#closest)) this.#closest = layout;
    }
    if (this.#closest?.lacking.length === 0)
      return { layout: unambiguous(this.#closest), unread: [] };
    return this.#candidates.areUsedUp ? this.end() : null;
  }

  end(): never {
    const lacking = this.#closest?.lacking ?? this.#wanted.filter((each) => !each.isOptional);
    throw noHeader(lacking, this.#candidates.count, this.#closest, this.#mention);
  }

  #mentionsAll(line: string): boolean {
    const key = keyOf(line);
    return this.#wanted.every(
      ({ isOptional, spellings }) =>
        isOptional || spellings.some((each) => key.includes(keyOf(each))),
    );
  }
}
