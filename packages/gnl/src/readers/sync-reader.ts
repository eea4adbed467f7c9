import type { Source } from "@ft/input";
import { LEND_RUN, type LendRun } from "@ft/internal";
import type { Position } from "../lines/position.js";
import type { Line } from "../lines/rules.js";
import type { LineIterator, LineReader } from "../types.js";
import { afterClosing, looksRecoverable, mustClose } from "./failure.js";

/** The lines of a source that blocks, in either order. */
export interface BlockingLines {
  readonly position: Position;
  /** Returns the next line if that is at hand. */
  readonly queue: { take(): Line | null };
  /** `null` at the end. */
  next(): Line | null;
  readonly mayLend?: boolean;
  readonly lend?: LendRun;
  stop(): void;
}

class SyncReader implements LineReader<Line> {
  readonly #fn: string;
  readonly #lines: BlockingLines;
  readonly #queue: BlockingLines["queue"];
  readonly #source: Source;
  #closed = false;
  #failure: { error: unknown } | null = null;

  constructor(fn: string, lines: BlockingLines, source: Source) {
    this.#fn = fn;
    this.#lines = lines;
    this.#queue = lines.queue;
    this.#source = source;
  }

  get lineNumber(): number {
    return this.#lines.position.lineNumber;
  }

  get offset(): number {
    return this.#lines.position.offset;
  }

  readLine(): Line | null {
    return this.#queue.take() ?? this.#pull(false);
  }

  // By hand, since a generator is slower for each line.
  next(): IteratorResult<Line> {
    const value = this.#queue.take() ?? this.#pull(true) ?? undefined;
    return { done: value === undefined, value } as IteratorResult<Line>;
  }

  return(): IteratorResult<Line> {
    this.#release();
    return { done: true, value: undefined };
  }

  close(): void {
    this.#failure = null;
    this.#release();
  }

  [Symbol.iterator](): IterableIterator<Line> {
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  get [LEND_RUN](): LendRun | undefined {
    const lines = this.#lines;
    return lines.mayLend ? lines.lend?.bind(lines) : undefined;
  }

  #pull(inLoop: boolean): Line | null {
    try {
      return this.#lines.next() ?? this.#end();
    } catch (error) {
      if (!this.#closed) this.#fail(error, inLoop);
      throw error;
    }
  }

  #fail(error: unknown, inLoop: boolean): void {
    const isRecoverable = looksRecoverable(error);
    if (!mustClose(isRecoverable, inLoop, this.#source)) return;
    this.#failure = { error: afterClosing(this.#fn, error, isRecoverable, this.#source) };
    this.#release();
  }

  #release(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#lines.stop();
    this.#source.close();
  }

  #end(): null {
    if (this.#failure) throw this.#failure.error;
    this.#release();
    return null;
  }
}

let hasHelpers = false;

/** The reader inherits whatever helpers the runtime's iterators have. */
export function syncReader<T>(fn: string, lines: BlockingLines, source: Source): LineIterator<T> {
  if (!hasHelpers) {
    const arrayIterator = Object.getPrototypeOf([][Symbol.iterator]());
    Object.setPrototypeOf(SyncReader.prototype, Object.getPrototypeOf(arrayIterator));
    hasHelpers = true;
  }
  return new SyncReader(fn, lines, source) as unknown as LineIterator<T>;
}
