// The one search for where the last lines start. It reads ranges from the end, each of them forwards
// and twice as large as the one before, so it counts just what a forward read would return or throw.

import { copyInto, type Fills, PENDING } from "@ft/input";
import { Lines } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";

export const FIRST_RANGE = 0x4000;
const LARGEST_RANGE = 0x800000;
/** How far to read past a range at first, for the rest of its last line. */
const OVERRUN = 0x400;

/** What a step of the search came to. */
export enum Step {
  /** `start` is known. */
  Done,
  /** The next step may follow at once. */
  More,
  /** The source answered `PENDING`, so wait for it first. */
  Pending,
}

/** The input as the search reads it: up to a fixed size, and with one read to a step. */
class RationedSource implements Fills {
  readonly fillSize: number;
  /** What the step's read came to, or `null` if it has yet to be made. */
  outcome: Step | null = null;
  rangeEnd = 0;
  readonly #source: Fills;
  readonly limit: number;
  /** Each range begins by reading the input's first bytes, for their encoding. */
  #head: Uint8Array | null = null;

  constructor(source: Fills, size: number) {
    this.fillSize = source.fillSize;
    this.#source = source;
    this.limit = size;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (position >= this.limit) return 0;
    if (position === 0 && this.#head) return copyInto(bytes, offset, length, this.#head, 0);
    if (this.outcome !== null) return PENDING;
    // Past the range's end the reads double, so a long line takes few of them.
    const useful = Math.abs(this.rangeEnd - position) + OVERRUN;
    const wanted = Math.min(length, useful, this.limit - position);
    const count = this.#source.fill(bytes, offset, wanted, position);
    this.outcome = count === PENDING ? Step.Pending : Step.More;
    if (position === 0 && count > 0) this.#head = bytes.slice(offset, offset + count);
    return count;
  }
}

/** Finds where the last `count` lines before `rules.cut.end` start. A bad line is a line too. */
export class LastLinesSearch {
  /**
   * Once done: where the first of those lines starts. If there is none, this is where a forward
   * read would stop, so nothing need be read again.
   */
  start = 0;
  readonly #source: RationedSource;
  readonly #rules: LineRules;
  readonly #badLine: Error = new Error("a bad line");
  readonly #count: number;
  /** How many lines the ranges that are finished did not supply. */
  #missing: number;
  #hasStart = false;
  #rangeStart: number;
  #rangeSize: number = FIRST_RANGE;
  /** The range's lines, or `null` once the search is done. */
  #lines: Lines | null;
  /** Where those that were read start. Only the last `#missing` are needed. */
  #starts: number[] = [];

  /** `source` must seek. Bytes past `size` are ignored; if that is `Infinity`, all is read forwards. */
  constructor(source: Fills, size: number, count: number, rules: LineRules) {
    this.#source = new RationedSource(source, size);
    this.#rules = rules;
    this.#count = count;
    this.#missing = count;
    this.#rangeStart = Math.min(size, rules.cut.end);
    this.#lines = this.#earlierRange();
  }

  /** Reads the source once at most. If that throws, the step may be tried again. */
  step(): Step {
    const lines = this.#lines;
    if (!lines) return Step.Done;
    this.#source.outcome = null;
    this.#noteStarts(lines);
    if (!lines.done) return this.#source.outcome ?? Step.More;
    this.#endRange(lines);
    return this.#lines ? Step.More : Step.Done;
  }

  /** Takes all the steps that are left. The source must block. */
  finish(): void {
    while (this.step() !== Step.Done);
  }

  /** Once done: the rules that read just the lines that were found, though the input has grown. */
  rulesOfFound(): LineRules {
    const { cut } = this.#rules;
    // An unfinished line may lie after `start`, and would throw if it is too long.
    const end = this.#count === 0 ? this.start : Math.min(this.#source.limit, cut.end);
    return { ...this.#rules, cut: { ...cut, start: this.start, end } };
  }

  #earlierRange(): Lines {
    const end = this.#rangeStart;
    const start = end === Infinity ? 0 : Math.max(end - this.#rangeSize, 0);
    this.#rangeStart = start;
    this.#rangeSize = Math.min(2 * this.#rangeSize, LARGEST_RANGE);
    this.#source.rangeEnd = end;
    this.#starts = [];
    const rules = { ...this.#rules, cut: { ...this.#rules.cut, start, end } };
    return new Lines(this.#source, rules, (_fault, _lineNumber, offset): Error => {
      // Every range reports a fault in the input's first bytes, but only one holds that line.
      if (offset >= start) this.#starts.push(offset);
      return this.#badLine;
    });
  }

  #noteStarts(lines: Lines): void {
    const starts = this.#starts;
    for (;;) {
      try {
        if (lines.next() === null) break;
        starts.push(lines.startOfLast);
      } catch (error) {
        if (error !== this.#badLine) throw error;
      }
    }
    if (starts.length > 2 * this.#missing) starts.splice(0, starts.length - this.#missing);
  }

  #endRange(lines: Lines): void {
    const { offset } = lines.position;
    lines.stop();
    const starts = this.#starts;
    const taken = Math.min(starts.length, this.#missing);
    this.#missing -= taken;
    // The offset does not move in a range that lies inside one unfinished line.
    if (taken > 0 || (!this.#hasStart && offset > this.#rangeStart)) {
      this.start = taken > 0 ? starts[starts.length - taken] : offset;
      this.#hasStart = true;
    }
    const isDone = this.#rangeStart === 0 || (this.#hasStart && this.#missing === 0);
    this.#lines = isDone ? null : this.#earlierRange();
  }
}
