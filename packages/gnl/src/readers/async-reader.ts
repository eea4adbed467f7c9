import type { Engine, Line } from "../engine/engine.js";
import type { AsyncLineReader } from "../types.js";
import { afterClosing, mustClose } from "./failure.js";

export interface AsyncSource {
  /** Makes one read into the engine. It is not called again until it has settled. */
  read(): Promise<void>;
  /** Absent where there is nothing to release. It must not wait for a read that is under way. */
  close?: (() => Promise<void>) | undefined;
}

const ignore = (): void => {};

export class AsyncReader implements AsyncLineReader<Line> {
  readonly #engine: Engine;
  readonly #source: AsyncSource;
  /** How many pulls are unanswered, and a promise for the last of them. */
  #waiting = 0;
  #lastPull: Promise<unknown> = Promise.resolve();
  /** Ends the wait for the read that is under way. */
  #interrupt: () => void = ignore;
  #closing: Promise<void> | null = null;
  #failure: { error: unknown } | null = null;

  constructor(engine: Engine, source: AsyncSource) {
    this.#engine = engine;
    this.#source = source;
    const { signal } = engine.settings;
    if (signal?.aborted) this.#abort();
    else signal?.addEventListener("abort", this.#abort);
  }

  get lineNumber(): number {
    return this.#engine.lineNumber;
  }

  get offset(): number {
    return this.#engine.offset;
  }

  readLine(): Promise<Line | null> {
    return this.#pull(takeLine, false, (line) => line);
  }

  next(): Promise<IteratorResult<Line>> {
    const { block } = this.#engine;
    if (this.#waiting > 0 || !block.hasLine()) return this.#pull(takeLine, true, asResult);
    return Promise.resolve({ done: false, value: block.next() });
  }

  async return(): Promise<IteratorResult<never>> {
    await this.close();
    return { done: true, value: undefined };
  }

  batches(): AsyncIterableIterator<Line[]> {
    const iterator: AsyncIterableIterator<Line[]> = {
      next: () => this.#pull(takeBatch, true, asResult),
      return: () => this.return(),
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  close(): Promise<void> {
    if (!this.#closing) {
      this.#engine.settings.signal?.removeEventListener("abort", this.#abort);
      this.#engine.stop();
      this.#interrupt();
      this.#closing = this.#source.close?.() ?? Promise.resolve();
    }
    return this.#closing;
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<Line> {
    return this;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  readonly #abort = (): void => {
    this.#failure = { error: this.#engine.settings.signal?.reason };
    this.close().catch(ignore);
  };

  /** Answers from the lines at hand, with no `await`, unless an earlier pull is unanswered. */
  #pull<T, R>(take: Take<T>, inLoop: boolean, wrap: (taken: T | null) => R): Promise<R> {
    if (this.#waiting > 0) return this.#enqueue(take, inLoop).then(wrap);
    try {
      const taken = take(this.#engine);
      return taken === null ? this.#enqueue(take, inLoop).then(wrap) : Promise.resolve(wrap(taken));
    } catch (error) {
      return this.#fail(error, inLoop);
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
      const taken = take(this.#engine);
      if (taken !== null) return taken;
      if (this.#engine.done) break;
      await new Promise<void>((resolve, reject) => {
        this.#interrupt = resolve;
        this.#source.read().then(resolve, reject);
      });
    }
    await this.close();
    return null;
  }

  async #fail(error: unknown, inLoop: boolean): Promise<never> {
    if (!this.#closing && mustClose(error, inLoop, this.#source)) {
      this.#failure = { error: afterClosing(this.#engine.settings.fn, error) };
      // The first error is the one to report.
      await this.close().catch(ignore);
    }
    throw error;
  }
}

type Take<T> = (engine: Engine) => T | null;

const takeLine: Take<Line> = (engine) => engine.next();
const takeBatch: Take<Line[]> = (engine) => engine.nextBatch();

function asResult<T>(value: T | null): IteratorResult<T> {
  return value === null ? { done: true, value: undefined } : { done: false, value };
}
