import { type Block, endAt } from "./block.js";
import type { Made } from "./line-maker.js";
import type { Position } from "./position.js";
import type { Line } from "./rules.js";

const NO_TABLE: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** The table of a reader that has stopped. Allocating one costs as much as reading a small file. */
let spare: Int32Array = NO_TABLE;

function copyOf(table: Int32Array, length: number, own: Int32Array): Int32Array {
  let copy = own;
  if (length > copy.length) {
    copy = length > spare.length ? new Int32Array(2 * length) : spare;
    spare = NO_TABLE;
  }
  copy.set(table.subarray(0, length));
  return copy;
}

/** A block's lines, waiting to be given. Giving one moves the position. */
export class LineQueue {
  readonly #position: Position;
  readonly #endAt: number;
  #size = 0;
  #given = 0;
  /** The lines, or else their text. */
  #lines: Line[] | null = null;
  #text = "";
  /** Copies of the block's tables, and the position where it starts. */
  #bounds: Int32Array = NO_TABLE;
  #textBounds: Int32Array = NO_TABLE;
  #kept: Int32Array | null = null;
  #count = 0;
  #offset = 0;

  constructor(position: Position, keepEnds: boolean) {
    this.#position = position;
    this.#endAt = endAt(keepEnds);
  }

  /** The position must be at the block's start. */
  load(made: Made, block: Block): void {
    const length = 2 * block.lines + 2;
    const ownTextBounds = this.#textBounds === this.#bounds ? NO_TABLE : this.#textBounds;
    this.#bounds = copyOf(block.bounds, length, this.#bounds);
    this.#kept = block.kept && copyOf(block.kept, block.wanted, this.#kept ?? NO_TABLE);
    if (Array.isArray(made)) {
      this.#lines = made;
    } else {
      this.#text = made.text;
      this.#textBounds =
        made.bounds === block.bounds ? this.#bounds : copyOf(made.bounds, length, ownTextBounds);
    }
    this.#size = block.wanted;
    this.#given = 0;
    this.#count = this.#position.count;
    this.#offset = this.#position.offset;
  }

  hasLine(): boolean {
    return this.#given < this.#size;
  }

  take(): Line | null {
    const given = this.#given;
    if (given === this.#size) return null;
    this.#given = given + 1;
    const line = this.#kept === null ? given : this.#kept[given];
    this.#position.give(this.#count + line + 1, this.#offset + this.#bounds[2 * line + 3]);
    return this.#lines === null
      ? this.#text.slice(this.#textBounds[2 * line + 1], this.#textBounds[2 * line + this.#endAt])
      : this.#lines[given];
  }

  /** The rest of its lines, after those in `first`. */
  takeAll(first: Line[]): Line[] {
    const lines: Line[] = new Array(first.length + this.#size - this.#given);
    for (let i = 0; i < first.length; i++) lines[i] = first[i];
    for (let i = first.length; i < lines.length; i++) lines[i] = this.take() as Line;
    return lines;
  }

  /** The offset where the line that was just taken starts, or `null` if none was. */
  startOfLast(): number | null {
    if (this.#given === 0) return null;
    return this.#offset + this.#bounds[2 * (this.#position.lineNumber - this.#count) - 1];
  }

  /** Gives up its memory. */
  release(): void {
    this.clear();
    spare = this.#bounds;
    this.#bounds = NO_TABLE;
    this.#textBounds = NO_TABLE;
    this.#kept = null;
  }

  /** If the last text is dead when the next is made, V8 sees no reason to grow its young generation. */
  clear(): void {
    this.#lines = null;
    this.#text = "";
    this.#size = 0;
    this.#given = 0;
  }
}
