import type { Position } from "./position.js";
import type { Line } from "./rules.js";

/** Lines that are at hand: an `AsciiRun`, a `LentRun` or `BlockLines`. Its offsets count from the first. */
export interface QueuedLines {
  /** The next line, or `null` after the last. It cannot fail. */
  take(): Line | null;
  /** How many bytes and lines lie before the next. */
  readonly used: number;
  readonly usedLines: number;
  /** Where the line that was just taken starts. */
  readonly startOfLast: number;
  /** Lets go of the lines. */
  drop(): void;
}

/**
 * The lines that wait to be returned. `take` is all that an ordinary line passes through, so it only
 * moves an index, and the position follows when `settle` is called.
 */
export class LineQueue {
  /** It is `null` while lines go one by one. */
  lines: QueuedLines | null = null;
  /** The offset in the input of the lines that were loaded last, and how many lines lie before them. */
  origin = 0;
  #count = 0;
  /** How many of them the position has moved past. */
  #settled = 0;
  readonly #position: Position;

  constructor(position: Position) {
    this.#position = position;
  }

  /** The position must be at their start. */
  load(lines: QueuedLines): void {
    this.lines = lines;
    this.origin = this.#position.offset;
    this.#count = this.#position.count;
    this.#settled = 0;
  }

  take(): Line | null {
    return this.lines === null ? null : this.lines.take();
  }

  /** Moves the position past the lines that have been taken. */
  settle(): void {
    const { lines } = this;
    if (lines === null || lines.usedLines === this.#settled) return;
    this.#settled = lines.usedLines;
    this.#position.markReturned(this.#count + this.#settled, this.origin + lines.used);
  }

  /** If the last text is dead when the next is made, V8 sees no reason to grow its young generation. */
  clear(): void {
    this.settle();
    this.lines?.drop();
    this.lines = null;
  }
}
