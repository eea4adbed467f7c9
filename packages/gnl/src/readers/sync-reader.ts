import type { Line } from "../engine/engine.js";
import type { LineBlock } from "../engine/line-block.js";
import type { LineReader } from "../types.js";
import { afterClosing, mustClose } from "./failure.js";

/** Lines at hand: the engine, or something that reorders its lines. */
export interface Lines {
  readonly done: boolean;
  readonly block: LineBlock;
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
  readonly #block: LineBlock;
  readonly #source: Source;
  #closed = false;
  #failure: { error: unknown } | null = null;

  constructor(fn: string, lines: Lines, source: Source) {
    this.#fn = fn;
    this.#lines = lines;
    this.#block = lines.block;
    this.#source = source;
  }

  get lineNumber(): number {
    return this.#lines.lineNumber;
  }

  get offset(): number {
    return this.#lines.offset;
  }

  readLine(): Line | null {
    return this.#block.hasLine() ? this.#block.next() : this.#pull(false);
  }

  // By hand, since a generator is slower for each line.
  next(): IteratorResult<Line> {
    const block = this.#block;
    const value = block.given < block.size ? block.next() : (this.#pull(true) ?? undefined);
    return { done: value === undefined, value } as IteratorResult<Line>;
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

  #pull(inLoop: boolean): Line | null {
    if (this.#failure) throw this.#failure.error;
    try {
      for (;;) {
        const line = this.#lines.next();
        if (line !== null) return line;
        if (this.#lines.done) break;
        this.#source.read();
      }
    } catch (error) {
      if (mustClose(error, inLoop, this.#source)) {
        this.#failure = { error: afterClosing(this.#fn, error) };
        this.close();
      }
      throw error;
    }
    this.close();
    return null;
  }
}
