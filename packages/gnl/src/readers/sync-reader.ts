import type { Line } from "../engine/engine.js";
import type { LineReader } from "../types.js";
import { afterClosing, isRecoverable } from "./failure.js";

/** Lines at hand: the engine, or something that reorders its lines. */
export interface Lines {
  readonly done: boolean;
  readonly lineNumber: number;
  readonly offset: number;
  next(): Line | null;
  stop(): void;
}

export interface Source {
  /** Makes one read, to bring more lines to hand. */
  read(): void;
  /** Absent where there is nothing to release. */
  close?: (() => void) | undefined;
}

export class SyncReader implements LineReader<Line> {
  readonly #fn: string;
  readonly #lines: Lines;
  readonly #source: Source;
  #closed = false;
  #failure: { error: unknown } | null = null;

  constructor(fn: string, lines: Lines, source: Source) {
    this.#fn = fn;
    this.#lines = lines;
    this.#source = source;
  }

  get lineNumber(): number {
    return this.#lines.lineNumber;
  }

  get offset(): number {
    return this.#lines.offset;
  }

  readLine(): Line | null {
    try {
      return this.#lines.next() ?? this.#refill();
    } catch (error) {
      throw this.#fail(error, false);
    }
  }

  // By hand, since a generator takes about twice as long for each line.
  next(): IteratorResult<Line> {
    try {
      const value = this.#lines.next() ?? this.#refill();
      return { done: value === null, value: value ?? undefined } as IteratorResult<Line>;
    } catch (error) {
      throw this.#fail(error, true);
    }
  }

  return(): IteratorResult<Line> {
    this.close();
    return { done: true, value: undefined };
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#lines.stop();
    this.#source.close?.();
  }

  [Symbol.iterator](): IterableIterator<Line> {
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #refill(): Line | null {
    if (this.#failure) throw this.#failure.error;
    while (!this.#lines.done) {
      this.#source.read();
      const line = this.#lines.next();
      if (line !== null) return line;
    }
    this.close();
    return null;
  }

  /** A loop does not call `return` when `next` throws, so this is the last chance to close. */
  #fail(error: unknown, inLoop: boolean): unknown {
    if (!this.#closed && (!isRecoverable(error) || (inLoop && this.#source.close))) {
      this.#failure = { error: afterClosing(this.#fn, error) };
      this.close();
    }
    return error;
  }
}
