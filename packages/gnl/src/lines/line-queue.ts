import { type Block, endAt } from "./block.js";
import type { Made } from "./line-maker.js";
import type { Position } from "./position.js";
import type { Line } from "./rules.js";

const NO_TABLE: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** The table of a reader that has stopped. Allocating one costs as much as reading a small file. */
let spare: Int32Array = NO_TABLE;

/**
 * A block's lines, waiting to be given. `take` is all that an ordinary line passes through, so it
 * only moves an index, and the position follows when `settle` is called.
 */
export class LineQueue {
  readonly #position: Position;
  readonly #endAt: number;
  /** Twice the number of lines: taken, taken as of the last `settle`, and in all. */
  #at = 0;
  #settled = 0;
  #limit = 0;
  /** The lines, or else their text. */
  #lines: Line[] | null = null;
  #text = "";
  /** Copies of the block's tables: the bounds in the text, then those in the bytes, then `kept`. */
  #table: Int32Array = NO_TABLE;
  #boundsAt = 0;
  #keptAt = 0;
  /** The position where the block starts. */
  #count = 0;
  #offset = 0;

  constructor(position: Position, keepEnds: boolean) {
    this.#position = position;
    this.#endAt = endAt(keepEnds);
  }

  /** The position must be at the block's start. */
  load(made: Made, { bounds, kept, lines, wanted }: Block): void {
    const length = 2 * lines + 2;
    const isText = !Array.isArray(made);
    this.#boundsAt = isText && made.bounds !== bounds ? length : 0;
    this.#keptAt = kept ? this.#boundsAt + length : 0;
    const needed = this.#boundsAt + length + (kept ? wanted : 0);
    if (needed > this.#table.length) {
      this.#table = needed > spare.length ? new Int32Array(needed + (needed >> 2)) : spare;
      spare = NO_TABLE;
    }
    if (isText && this.#boundsAt > 0) this.#table.set(made.bounds.subarray(0, length));
    this.#table.set(bounds.subarray(0, length), this.#boundsAt);
    if (kept) this.#table.set(kept.subarray(0, wanted), this.#keptAt);
    if (isText) this.#text = made.text;
    else this.#lines = made;
    this.#limit = 2 * wanted;
    this.#count = this.#position.count;
    this.#offset = this.#position.offset;
  }

  hasLine(): boolean {
    return this.#at < this.#limit;
  }

  take(): Line | null {
    const at = this.#at;
    if (at === this.#limit) return null;
    this.#at = at + 2;
    if (this.#lines !== null) return this.#lines[at >> 1];
    const table = this.#table;
    const pair = this.#keptAt === 0 ? at : 2 * table[this.#keptAt + (at >> 1)];
    return this.#text.slice(table[pair + 1], table[pair + this.#endAt]);
  }

  /** The rest of its lines, after those in `first`. */
  takeAll(first: Line[]): Line[] {
    const lines: Line[] = new Array(first.length + ((this.#limit - this.#at) >> 1));
    for (let i = 0; i < first.length; i++) lines[i] = first[i];
    for (let i = first.length; i < lines.length; i++) lines[i] = this.take() as Line;
    return lines;
  }

  /** Moves the position past the lines that have been taken. */
  settle(): void {
    if (this.#settled === this.#at) return;
    this.#settled = this.#at;
    const line = this.#lastLine;
    this.#position.give(this.#count + line + 1, this.#startOf(line + 1));
  }

  /** The offset where the line that was just taken starts, or `null` if none was. */
  startOfLast(): number | null {
    return this.#at === 0 ? null : this.#startOf(this.#lastLine);
  }

  /** If the last text is dead when the next is made, V8 sees no reason to grow its young generation. */
  clear(): void {
    this.settle();
    this.#lines = null;
    this.#text = "";
    this.#at = 0;
    this.#settled = 0;
    this.#limit = 0;
  }

  /** Gives up its memory. */
  release(): void {
    this.clear();
    if (this.#table !== NO_TABLE) spare = this.#table;
    this.#table = NO_TABLE;
  }

  /** The index in the block of the line that was just taken. */
  get #lastLine(): number {
    const taken = (this.#at >> 1) - 1;
    return this.#keptAt === 0 ? taken : this.#table[this.#keptAt + taken];
  }

  #startOf(line: number): number {
    return this.#offset + this.#table[this.#boundsAt + 2 * line + 1];
  }
}
