import type { Source } from "@ft/input";
import type { Fault } from "../lines/diagnose.js";
import { Lines, type Reject } from "../lines/lines.js";
import { Position } from "../lines/position.js";
import type { Line, LineRules } from "../lines/rules.js";
import type { BlockingLines } from "./sync-reader.js";

/** A bad line. Its number from the end is known only once its whole range is read. */
class Rejection extends Error {
  readonly fault: Fault;
  readonly offset: number;

  constructor(fault: Fault, offset: number) {
    super();
    this.fault = fault;
    this.offset = offset;
  }
}

interface Entry {
  item: Line | Rejection;
  /** The line's number within its range. */
  lineNumber: number;
  offset: number;
}

/**
 * A file's lines, last first. It reads one range after another from the end, each of them
 * forwards, so that the lines and errors are those of a forward read.
 */
export class ReversedLines implements BlockingLines {
  /** Its offset is the start of the last line returned. */
  readonly position: Position;
  readonly queue: BlockingLines["queue"] = { take: (): null => null };
  readonly #source: Source;
  readonly #rules: LineRules;
  readonly #reject: Reject;
  #entries: Entry[] = [];
  /** The lines that start from here on have been read. */
  #low: number;
  /** How many they are. */
  #linesRead = 0;
  #headChecked = false;

  constructor(source: Source, size: number, rules: LineRules, reject: Reject) {
    this.position = new Position(Math.min(size, rules.cut.end));
    this.#source = source;
    this.#rules = rules;
    this.#reject = reject;
    // Files such as those in /proc have lines and report no size, so they are read whole.
    this.#low = size > 0 ? this.position.offset : Infinity;
  }

  next(): Line | null {
    if (!this.#headChecked) this.#checkHead();
    while (this.#entries.length === 0 && this.#low > this.#rules.cut.start)
      this.#readEarlierRange();
    const entry = this.#entries.pop();
    if (!entry) return null;
    const { item, offset } = entry;
    this.position.markReturned(this.#linesRead - entry.lineNumber + 1, offset);
    if (item instanceof Rejection)
      throw this.#reject(item.fault, this.position.lineNumber, offset, " from the end");
    return item;
  }

  stop(): void {
    this.#entries = [];
    this.#low = 0;
    this.#headChecked = true;
  }

  #range(start: number, end: number, reject: Reject): Lines {
    return new Lines(
      this.#source,
      { ...this.#rules, cut: { ...this.#rules.cut, start, end } },
      reject,
    );
  }

  /** An empty range reads only the file's head, and throws if that is in another encoding. */
  #checkHead(): void {
    this.#headChecked = true;
    if (this.#rules.encoding === undefined) this.#range(1, 1, this.#reject).next();
  }

  #readEarlierRange(): void {
    const { cut } = this.#rules;
    const start =
      this.#low === Infinity ? cut.start : Math.max(this.#low - this.#source.fillSize, cut.start);
    const lines = this.#range(
      start,
      Math.min(this.#low, cut.end),
      (fault, _, offset) => new Rejection(fault, offset),
    );
    while (!lines.done) {
      try {
        const item = lines.next();
        if (item !== null)
          this.#entries.push({
            item,
            lineNumber: lines.position.lineNumber,
            offset: lines.startOfLast,
          });
      } catch (item) {
        if (!(item instanceof Rejection)) throw item;
        // Each range looks at the head again, whose fault has been reported.
        if (item.offset >= start)
          this.#entries.push({ item, lineNumber: lines.position.lineNumber, offset: item.offset });
      }
    }
    lines.stop();
    this.#linesRead += lines.position.count;
    this.#low = start;
  }
}
