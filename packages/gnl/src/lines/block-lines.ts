import { type Block, endOfLine, startOfLine } from "./block.js";
import type { Made } from "./line-maker.js";
import type { QueuedLines } from "./line-queue.js";
import type { Line } from "./rules.js";

const NO_TABLE: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** The table of a reader that has stopped. Allocating one costs as much as reading a small file. */
let spare: Int32Array = NO_TABLE;

/** The wanted lines of a block. It copies the block's tables, which the next block overwrites. */
export class BlockLines implements QueuedLines {
  readonly #keepEnds: boolean;
  #taken = 0;
  #wanted = 0;
  /** The lines, or else their text. */
  #lines: Line[] | null = null;
  #text = "";
  /** The bounds in the text, and then those in the bytes if they differ, and then `kept`. */
  #table: Int32Array = NO_TABLE;
  #byteBoundsAt = 0;
  /** It is `null` if every line is wanted. */
  #keptAt: number | null = null;

  constructor(keepEnds: boolean) {
    this.#keepEnds = keepEnds;
  }

  fill(made: Made, { bounds, kept, lines, wanted }: Block): void {
    const length = 2 * lines + 2;
    const isText = !Array.isArray(made);
    this.#byteBoundsAt = isText && made.bounds !== bounds ? length : 0;
    const afterBounds = this.#byteBoundsAt + length;
    this.#reserve(afterBounds + (kept ? wanted : 0));
    if (isText && this.#byteBoundsAt > 0) this.#table.set(made.bounds.subarray(0, length));
    this.#table.set(bounds.subarray(0, length), this.#byteBoundsAt);
    if (kept) this.#table.set(kept.subarray(0, wanted), afterBounds);
    this.#keptAt = kept ? afterBounds : null;
    if (isText) this.#text = made.text;
    else this.#lines = made;
    this.#taken = 0;
    this.#wanted = wanted;
  }

  take(): Line | null {
    const taken = this.#taken;
    if (taken === this.#wanted) return null;
    this.#taken = taken + 1;
    if (this.#lines !== null) return this.#lines[taken];
    const table = this.#table;
    const line = this.#lineOf(taken);
    return this.#text.slice(startOfLine(table, line), endOfLine(table, line, this.#keepEnds));
  }

  get usedLines(): number {
    return this.#taken === 0 ? 0 : this.#lineOf(this.#taken - 1) + 1;
  }

  get used(): number {
    return this.#offsetOf(this.usedLines);
  }

  get startOfLast(): number {
    return this.#offsetOf(this.usedLines - 1);
  }

  drop(): void {
    this.#lines = null;
    this.#text = "";
  }

  /** Leaves its table to the next reader. */
  release(): void {
    if (this.#table !== NO_TABLE) spare = this.#table;
    this.#table = NO_TABLE;
  }

  #reserve(length: number): void {
    if (length <= this.#table.length) return;
    this.#table = length > spare.length ? new Int32Array(length + (length >> 2)) : spare;
    spare = NO_TABLE;
  }

  /** The index in the block of a wanted line. */
  #lineOf(wanted: number): number {
    return this.#keptAt === null ? wanted : this.#table[this.#keptAt + wanted];
  }

  #offsetOf(line: number): number {
    return startOfLine(this.#table, this.#byteBoundsAt / 2 + line);
  }
}
