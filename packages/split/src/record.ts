import { joinBytes, type SameKind, type Text, unitAt } from "@ft/internal";
import type { Dialect, Quote } from "./dialect.js";
import { piece } from "./pieces.js";
import { find } from "./separators.js";

const BACKSLASH = 0x5c;

function holdsAt(s: Text, at: number, part: Text): boolean {
  for (let i = 0; i < part.length; i++)
    if (at + i >= s.length || unitAt(s, at + i) !== unitAt(part, i)) return false;
  return true;
}

/** Steps over the columns of one record, and makes only those that are asked for. */
export class Columns<T extends Text> {
  readonly #fn: string;
  readonly #s: T;
  readonly #dialect: Dialect;
  /** How many more columns may be given. */
  #left: number;
  #next = 0;
  /** The current column's bounds, inside its quote if it has one. */
  #start = 0;
  #end = 0;
  /** The offsets of the escapes in it, which are not part of its text. */
  #escapes: number[] | null = null;
  #escapeSize = 0;

  constructor(fn: string, s: T, dialect: Dialect) {
    this.#fn = fn;
    this.#s = s;
    this.#dialect = dialect;
    this.#left = dialect.limit;
  }

  /** Moves to the next column. Returns false if there is none. */
  advance(): boolean {
    const s = this.#s;
    const from = this.#next;
    if (from > s.length) return false;
    const { delimiter, quotes } = this.#dialect;
    const isRest = --this.#left === 0;
    this.#escapes = null;
    const first = quotes.length > 0 && !isRest ? unitAt(s, from) : -1;
    for (let i = 0; i < quotes.length; i++) {
      if (first !== quotes[i].firstUnit || !holdsAt(s, from, quotes[i].open)) continue;
      this.#takeQuoted(from, quotes[i]);
      return true;
    }
    const at = isRest ? -1 : find(s, delimiter, from);
    this.#start = from;
    this.#end = at < 0 ? s.length : at;
    this.#next = this.#end + delimiter.length;
    return true;
  }

  text(): SameKind<T> {
    if (!this.#escapes) return piece(this.#s, this.#start, this.#end);
    return this.#unescaped(this.#escapes) as SameKind<T>;
  }

  #unescaped(escapes: number[]): Text {
    const s: Text = this.#s;
    const parts: Uint8Array[] = [];
    let text = "";
    for (let i = 0, from = this.#start; i <= escapes.length; i++) {
      const to = i < escapes.length ? escapes[i] : this.#end;
      if (typeof s === "string") text += s.slice(from, to);
      else parts.push(s.subarray(from, to));
      from = to + this.#escapeSize;
    }
    return typeof s === "string" ? text : joinBytes(parts);
  }

  #takeQuoted(from: number, quote: Quote): void {
    const s = this.#s;
    const { delimiter } = this.#dialect;
    this.#start = from + quote.open.length;
    this.#end = this.#findClose(quote);
    if (this.#end < 0) throw this.#refuse("a quote that is not closed", from);
    const after = this.#end + quote.close.length;
    if (after < s.length && !holdsAt(s, after, delimiter))
      throw this.#refuse("text after a closing quote", after);
    this.#next = after + delimiter.length;
  }

  /** The offset of the closing character, or -1. It notes the escapes on the way. */
  #findClose({ close, escaping }: Quote): number {
    const s = this.#s;
    let end = find(s, close, this.#start);
    this.#escapeSize = escaping === "double" ? close.length : 1;
    while (escaping === "double" && end >= 0 && holdsAt(s, end + close.length, close)) {
      this.#noteEscape(end);
      end = find(s, close, end + 2 * close.length);
    }
    for (let at = this.#start; escaping === "backslash" && at < end; at++) {
      if (unitAt(s, at) !== BACKSLASH || (at + 1 < end && unitAt(s, at + 1) !== BACKSLASH))
        continue;
      this.#noteEscape(at++);
      if (at === end) end = find(s, close, end + close.length);
    }
    return end;
  }

  #noteEscape(at: number): void {
    this.#escapes ??= [];
    this.#escapes.push(at);
  }

  #refuse(problem: string, position: number): RangeError {
    return new RangeError(
      `${this.#fn}: s has ${problem} at position ${position}. A record that spans lines needs a CSV parser`,
    );
  }
}
