import { BLOCK_SIZE } from "../simd/kernel.js";
import { node } from "../text/codecs/codec.js";
import { type Block, endAt } from "./block.js";
import type { Made } from "./line-maker.js";
import { NOT_PLAIN, type PlainTaker } from "./plain-cutter.js";
import type { Position } from "./position.js";
import type { Line, LineRules } from "./rules.js";

const NO_TABLE: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Lines so short that a run has more than this are found faster by the kernel than by `indexOf`. */
export const MOST_PLAIN_LINES = 2048;
/** The kernel is a little faster on any lines. By this offset, that would have paid for starting it. */
export const LAST_PLAIN_OFFSET: number = 2 ** 27;

/** The table of a reader that has stopped. Allocating one costs as much as reading a small file. */
let spare: Int32Array = NO_TABLE;

/**
 * The lines of a block or of a plain run, waiting to be given. `take` is all that an ordinary line
 * passes through, so it only moves an index, and the position follows when `settle` is called.
 */
export class LineQueue implements PlainTaker {
  readonly plainSize: number;
  readonly #position: Position;
  readonly #endAt: number;
  /**
   * How far the lines are taken, were taken at the last `settle`, and go. In a plain run these are
   * indexes in the text, and in a block they are twice a number of lines.
   */
  #at = 0;
  #settled = 0;
  #limit = 0;
  /** How many lines of a plain run are taken. It is -1 for a block. */
  #plainLines = -1;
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

  constructor(position: Position, { encoding, cut, make }: LineRules) {
    // The lines of a plain run can only be slices of its text.
    this.plainSize = encoding === "bytes" || make.detach ? 0 : BLOCK_SIZE;
    this.#position = position;
    this.#endAt = endAt(cut.keepEnds);
  }

  /** Takes only ASCII, in which an index in the text is also one in the bytes. */
  takePlain(bytes: Uint8Array): number {
    if (
      this.#plainLines > MOST_PLAIN_LINES ||
      this.#offset > LAST_PLAIN_OFFSET ||
      !node?.isAscii(bytes)
    )
      return NOT_PLAIN;
    const text = node.Buffer.prototype.latin1Slice.call(bytes, 0, bytes.length);
    if (text.includes("\r") || text.includes("\0")) return NOT_PLAIN;
    this.#text = text;
    return this.#begin(text.lastIndexOf("\n") + 1, 0);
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
    this.#begin(2 * wanted, -1);
  }

  #begin(limit: number, plainLines: number): number {
    this.#limit = limit;
    this.#plainLines = plainLines;
    this.#count = this.#position.count;
    this.#offset = this.#position.offset;
    return limit;
  }

  take(): Line | null {
    const at = this.#at;
    if (at === this.#limit) return null;
    const text = this.#text;
    const plainLines = this.#plainLines;
    if (plainLines >= 0) {
      const end = text.indexOf("\n", at);
      this.#at = end + 1;
      this.#plainLines = plainLines + 1;
      return text.slice(at, this.#endAt === 2 ? end : end + 1);
    }
    this.#at = at + 2;
    if (this.#lines !== null) return this.#lines[at >> 1];
    const table = this.#table;
    const pair = this.#keptAt === 0 ? at : 2 * table[this.#keptAt + (at >> 1)];
    return text.slice(table[pair + 1], table[pair + this.#endAt]);
  }

  /** Moves the position past the lines that have been taken. */
  settle(): void {
    if (this.#settled === this.#at) return;
    this.#settled = this.#at;
    const isPlain = this.#plainLines >= 0;
    const lines = isPlain ? this.#plainLines : this.#lastLine + 1;
    this.#position.give(
      this.#count + lines,
      this.#offset + (isPlain ? this.#at : this.#startOf(lines)),
    );
  }

  /** The offset where the line that was just taken starts, or `null` if none was. */
  startOfLast(): number | null {
    if (this.#at === 0) return null;
    if (this.#plainLines < 0) return this.#offset + this.#startOf(this.#lastLine);
    return this.#offset + this.#text.slice(0, this.#at - 1).lastIndexOf("\n") + 1;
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
    return this.#table[this.#boundsAt + 2 * line + 1];
  }
}
