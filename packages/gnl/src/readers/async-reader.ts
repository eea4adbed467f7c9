import { LEND_RUN, type LineRun } from "@ft/internal";
import type { Lines } from "../lines/lines.js";
import type { Line } from "../lines/rules.js";
import type { AsyncLineReader } from "../types.js";
import { nextBatch } from "./batch.js";
import { afterClosing, mustClose } from "./failure.js";
import type { Supply } from "./supply.js";

const ignore = (): void => {};

export class AsyncReader implements AsyncLineReader<Line> {
  declare [Symbol.asyncDispose]: () => Promise<void>;
  readonly #fn: string;
  readonly #supply: Supply;
  readonly #signal: AbortSignal | undefined;
  /** How many pulls are unanswered, and a promise for the last of them. */
  #waiting = 0;
  #lastPull: Promise<unknown> = Promise.resolve();
  /** Ends the wait that is under way. */
  #interrupt: () => void = ignore;
  #closing: Promise<void> | null = null;
  #failure: { error: unknown } | null = null;
  /** Whether someone borrows runs, so that the next input should be cut into them from its start. */
  #hasBorrower = false;

  constructor(fn: string, supply: Supply, signal: AbortSignal | undefined) {
    this.#fn = fn;
    this.#supply = supply;
    this.#signal = signal;
    // Older browsers lack the symbol, and compilers then fall back on the registered one.
    const dispose: symbol = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
    Object.defineProperty(this, dispose, { value: this.close, writable: true, configurable: true });
    if (supply.lines.mayLend) Object.defineProperty(this, LEND_RUN, { value: () => this.#lend() });
    if (signal?.aborted) this.#abort();
    else signal?.addEventListener("abort", this.#abort);
  }

  get lineNumber(): number {
    return this.#supply.lines.position.lineNumber;
  }

  get offset(): number {
    return this.#supply.lines.position.offset;
  }

  readLine(): Promise<Line | null> {
    return this.#pull(takeLine, false, (line) => line);
  }

  next(): Promise<IteratorResult<Line>> {
    const value = this.#waiting > 0 ? null : this.#supply.lines.queue.take();
    return value === null
      ? this.#pull(takeLine, true, asResult)
      : Promise.resolve({ done: false, value });
  }

  async return(): Promise<IteratorResult<never>> {
    await this.closeFor(undefined);
    return { done: true, value: undefined };
  }

  batches(): AsyncIterableIterator<Line[]> {
    const iterator: AsyncIterableIterator<Line[]> = {
      next: () => this.#pull(nextBatch, true, asResult),
      return: () => this.return(),
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  close(): Promise<void> {
    // Pulls that were made before this still learn of a failure. Later ones get `null`.
    this.#lastPull = this.#lastPull.then(() => {
      this.#failure = null;
    });
    return this.closeFor(undefined);
  }

  /** A web stream is cancelled with `reason`, which its writer then sees. */
  closeFor(reason: unknown): Promise<void> {
    if (!this.#closing) {
      this.#signal?.removeEventListener("abort", this.#abort);
      this.#closing = this.#supply.close(reason);
      this.#interrupt();
    }
    return this.#closing;
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<Line> {
    return this;
  }

  #lend(): LineRun | null {
    this.#hasBorrower = true;
    return this.#waiting > 0 ? null : this.#supply.lines.lend();
  }

  readonly #abort = (): void => {
    this.#failure = { error: this.#signal?.reason };
    this.closeFor(this.#failure.error).catch(ignore);
  };

  /** Answers from the lines at hand, with no `await`, unless an earlier pull is unanswered. */
  #pull<T, R>(take: Take<T>, inLoop: boolean, wrap: (taken: T | null) => R): Promise<R> {
    if (this.#waiting > 0) return this.#enqueue(take, inLoop).then(wrap);
    try {
      const taken = this.#take(take);
      return taken === null ? this.#enqueue(take, inLoop).then(wrap) : Promise.resolve(wrap(taken));
    } catch (error) {
      return this.#fail(error, inLoop);
    }
  }

  #take<T>(take: Take<T>): T | null {
    const { lines } = this.#supply;
    if (this.#hasBorrower) lines.lend();
    try {
      return take(lines);
    } catch (error) {
      if (this.#supply.absorbs?.(error)) return null;
      throw error;
    }
  }

  #enqueue<T>(take: Take<T>, inLoop: boolean): Promise<T | null> {
    this.#waiting++;
    const pull = this.#lastPull.then(async () => {
      try {
        return await this.#refill(take);
      } catch (error) {
        return await this.#fail(error, inLoop);
      } finally {
        this.#waiting--;
      }
    });
    this.#lastPull = pull.then(ignore, ignore);
    return pull;
  }

  async #refill<T>(take: Take<T>): Promise<T | null> {
    for (;;) {
      if (this.#failure) throw this.#failure.error;
      const taken = this.#take(take);
      if (taken !== null) return taken;
      if (this.#supply.done) break;
      await new Promise<void>((resolve, reject) => {
        this.#interrupt = resolve;
        this.#supply.wait().then(resolve, reject);
      });
    }
    await this.closeFor(undefined);
    return null;
  }

  async #fail(error: unknown, inLoop: boolean): Promise<never> {
    if (this.#closing) throw error;
    const isRecoverable = this.#supply.recoversFrom(error);
    if (mustClose(isRecoverable, inLoop, this.#supply)) {
      this.#failure = { error: afterClosing(this.#fn, error, isRecoverable, this.#supply) };
      // The first error is the one to report.
      await this.closeFor(error).catch(ignore);
    }
    throw error;
  }
}

type Take<T> = (lines: Lines) => T | null;

const takeLine: Take<Line> = (lines) => lines.next();

function asResult<T>(value: T | null): IteratorResult<T> {
  return value === null ? { done: true, value: undefined } : { done: false, value };
}
