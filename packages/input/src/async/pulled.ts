// Web streams and iterators, whose chunks are asked for one by one.

import { type AsyncSource, FILL_SIZE, PENDING, type ReadSettings } from "../source.js";
import type { ChunkFeed } from "./chunks.js";
import { Waits } from "./waits.js";

export interface Chunks {
  next(): Promise<IteratorResult<unknown>>;
  /** `busy` says that a `next` is still unanswered. */
  release(busy: boolean, reason?: unknown): Promise<void>;
}

const ignore = (): void => {};

export function webChunks(stream: ReadableStream<unknown>, keepOpen: boolean): Chunks {
  const reader = stream.getReader();
  return {
    next: (): Promise<IteratorResult<unknown>> => reader.read() as Promise<IteratorResult<unknown>>,
    async release(_busy: boolean, reason: unknown): Promise<void> {
      // Not awaited: cancelling one branch of a tee settles only with the other.
      if (!keepOpen) reader.cancel(reason).catch(ignore);
      reader.releaseLock();
    },
  };
}

export function iteratorChunks(
  iterator: AsyncIterator<unknown> | Iterator<unknown>,
  keepOpen: boolean,
): Chunks {
  return {
    next: async (): Promise<IteratorResult<unknown>> => iterator.next(),
    async release(busy: boolean): Promise<void> {
      if (keepOpen) return;
      // A generator takes `return` only after its pending step, which may never end.
      const returned = Promise.resolve(iterator.return?.());
      if (busy) returned.catch(ignore);
      else await returned;
    },
  };
}

export class PulledSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = true;
  readonly #chunks: Chunks;
  readonly #feed: ChunkFeed;
  readonly #waits: Waits;
  /** A request outlives a timeout, so that the chunk which comes late is not lost. */
  #busy = false;
  #failure: { error: unknown } | null = null;

  constructor(chunks: Chunks, feed: ChunkFeed, { bufferSize, timeout }: ReadSettings) {
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.#chunks = chunks;
    this.#feed = feed;
    this.#waits = new Waits(timeout);
  }

  get failed(): boolean {
    return this.#failure !== null;
  }

  fill(bytes: Uint8Array, offset: number, length: number): number {
    if (this.#failure) throw this.#failure.error;
    return this.#busy ? PENDING : this.#feed.fill(bytes, offset, length);
  }

  wait(): Promise<void> {
    const waiting = this.#waits.begin();
    if (!this.#busy) this.#request();
    return waiting;
  }

  close(reason: unknown): Promise<void> {
    this.#waits.wake();
    return this.#chunks.release(this.#busy, reason);
  }

  async #request(): Promise<void> {
    this.#busy = true;
    try {
      const { done, value } = await this.#chunks.next();
      if (done) this.#feed.end();
      else this.#feed.give(value);
    } catch (error) {
      this.#failure = { error };
    }
    this.#busy = false;
    this.#waits.wake();
  }
}
