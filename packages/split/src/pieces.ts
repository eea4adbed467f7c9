import type { SameKind, Text } from "@ft/internal";
import type { Rules } from "./options.js";
import type { Separators } from "./separators.js";

/** A slice of a string, or a view of bytes. */
export function piece<T extends Text>(s: T, start: number, end: number): SameKind<T> {
  return (typeof s === "string" ? s.slice(start, end) : s.subarray(start, end)) as SameKind<T>;
}

/** The splitting engine: it steps over the bounds of the pieces, and makes none of them. */
export class Pieces {
  start = 0;
  end = 0;
  readonly #length: number;
  readonly #separators: Separators;
  readonly #rules: Rules;
  /** How many more pieces may be given. */
  #left: number;
  /** Where the next stretch between separators starts. */
  #from = 0;
  /** Whether the separator between `end` and `#from` is still to be given. */
  #owesSeparator = false;

  constructor(s: Text, separators: Separators, rules: Rules) {
    this.#length = s.length;
    this.#separators = separators;
    this.#rules = rules;
    this.#left = rules.limit;
  }

  /** Moves `start` and `end` to the next piece. Returns false if there is none. */
  advance(): boolean {
    while (this.#left > 0 && this.#from <= this.#length) {
      if (this.#owesSeparator) {
        this.#owesSeparator = false;
        this.start = this.end;
        this.end = this.#from;
      } else {
        this.start = this.#from;
        const at = this.#separators.find(this.#from);
        this.end = at < 0 ? this.#length : at;
        this.#from = at < 0 ? this.#length + 1 : this.#separators.endOf(at);
        while (
          this.#rules.separators === "runs" &&
          at >= 0 &&
          this.#separators.find(this.#from) === this.#from
        ) {
          this.#from = this.#separators.endOf(this.#from);
        }
        this.#owesSeparator = this.#rules.separators !== "drop";
      }
      if (this.end > this.start || this.#rules.keepEmpty) {
        if (--this.#left === 0) this.end = this.#length;
        return true;
      }
    }
    return false;
  }
}

export function collect<T extends Text>(s: T, separators: Separators, rules: Rules): SameKind<T>[] {
  const pieces = new Pieces(s, separators, rules);
  const all: SameKind<T>[] = [];
  while (pieces.advance()) all.push(piece(s, pieces.start, pieces.end));
  return all;
}
