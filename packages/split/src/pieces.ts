import type { SameKind, Text } from "@ft/internal";
import { MOST_PIECES, SAFE_LENGTH } from "./most-pieces.js";
import type { Rules } from "./options.js";
import type { Search, Sought } from "./separators.js";

/** A slice of a string, or a view of bytes. */
export function piece<T extends Text>(s: T, start: number, end: number): SameKind<T> {
  return (typeof s === "string" ? s.slice(start, end) : s.subarray(start, end)) as SameKind<T>;
}

/** The splitting engine: it steps over the bounds of the pieces, and makes none of them. */
export class Pieces<S extends Sought> {
  start = 0;
  end = 0;
  readonly #s: Text;
  readonly #search: Search<S>;
  readonly #sought: S;
  readonly #rules: Rules;
  /** How many pieces have been given. */
  #count = 0;
  /** Where the next stretch between separators starts. */
  #from = 0;

  constructor(s: Text, search: Search<S>, sought: S, rules: Rules) {
    this.#s = s;
    this.#search = search;
    this.#sought = sought;
    this.#rules = rules;
  }

  /** Moves `start` and `end` to the next piece. Returns false if there is none. */
  advance(): boolean {
    const s = this.#s;
    const { limit, keepEmpty, separators } = this.#rules;
    while (this.#from <= s.length && this.#count < limit) {
      if (separators !== "drop" && this.end < this.#from) {
        // The separator after the last stretch is a piece too.
        this.start = this.end;
        this.end = this.#from;
      } else {
        this.start = this.#from;
        this.end = this.#search(s, this.#sought, this.#from);
        if (this.end < 0) this.end = s.length;
        this.#from = this.end + this.#sought.length;
        while (
          separators === "runs" &&
          this.#from < s.length &&
          this.#search(s, this.#sought, this.#from) === this.#from
        )
          this.#from += this.#sought.length;
      }
      if (this.end > this.start || keepEmpty) {
        if (++this.#count === limit) this.end = s.length;
        return true;
      }
    }
    return false;
  }
}

/** Passes all of `pieces` without making any, and throws if there are too many. */
export function checkCount(fn: string, pieces: { advance(): boolean }): void {
  for (let count = 0; pieces.advance(); )
    if (++count > MOST_PIECES) throw new RangeError(`${fn}: s has over 100 million pieces`);
}

export function collect<T extends Text, S extends Sought>(
  fn: string,
  s: T,
  search: Search<S>,
  sought: S,
  rules: Rules,
): SameKind<T>[] {
  if (s.length > SAFE_LENGTH) checkCount(fn, new Pieces(s, search, sought, rules));
  const all: SameKind<T>[] = [];
  for (const pieces = new Pieces(s, search, sought, rules); pieces.advance(); )
    all.push(piece(s, pieces.start, pieces.end));
  return all;
}
