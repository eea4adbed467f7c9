import { badArgument, timedOut } from "@ft/internal";
import type { Engine } from "../engine/engine.js";
import type { AsyncSource } from "../readers/async-reader.js";
import { notSeekable } from "../settings.js";
import { ChunkFeed } from "./chunks.js";

/** A stream of any kind, reduced to pulling and letting go. */
interface Chunks {
  next(): Promise<IteratorResult<unknown>>;
  /** `busy` says that a `next` is still unanswered. */
  release(busy: boolean): Promise<unknown>;
}

/** What is needed of a Node stream. The web entry cannot import its type. */
interface NodeStream extends AsyncIterable<unknown> {
  on(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
  pause(): unknown;
  destroy(): unknown;
}

const ignore = (): void => {};

function webChunks(stream: ReadableStream<unknown>): Chunks {
  const reader = stream.getReader();
  return {
    next: (): Promise<IteratorResult<unknown>> => reader.read() as Promise<IteratorResult<unknown>>,
    async release(): Promise<void> {
      // Not awaited: cancelling one branch of a tee settles only with the other.
      reader.cancel().catch(ignore);
      reader.releaseLock();
    },
  };
}

function iteratorChunks(source: AsyncIterable<unknown>): Chunks {
  const iterator = source[Symbol.asyncIterator]();
  return {
    next: async (): Promise<IteratorResult<unknown>> => iterator.next(),
    async release(busy: boolean): Promise<void> {
      // A generator takes `return` only after its pending step, which may never end.
      const returned = Promise.resolve(iterator.return?.());
      if (busy) returned.catch(ignore);
      else await returned;
    },
  };
}

function nodeChunks(stream: NodeStream): Chunks {
  // Until the first pull: an error must wait for it rather than crash the process, and the data
  // must not flow away, as a child process's does when the child exits unread.
  const hold = (): void => void stream.pause();
  stream.on("error", ignore);
  stream.on("resume", hold);
  const chunks = iteratorChunks(stream);
  let pulled = false;
  return {
    next(): Promise<IteratorResult<unknown>> {
      if (!pulled) stream.off("resume", hold);
      pulled = true;
      return chunks.next();
    },
    release(busy: boolean): Promise<unknown> {
      // Node's iterator destroys the stream only when it has started and is between steps.
      if (busy || !pulled) stream.destroy();
      return chunks.release(busy);
    },
  };
}

function chunksOf(fn: string, source: unknown, expected: string): Chunks {
  const has = (method: PropertyKey): boolean =>
    typeof (source as Record<PropertyKey, unknown> | null)?.[method] === "function";
  if (has("getReader")) return webChunks(source as ReadableStream<unknown>);
  if (has("stream") && has("slice")) return webChunks((source as Blob).stream());
  if (!has(Symbol.asyncIterator)) throw badArgument(fn, "source", expected, source);
  const isNodeStream = ["on", "off", "pause", "destroy"].every(has);
  return isNodeStream
    ? nodeChunks(source as NodeStream)
    : iteratorChunks(source as AsyncIterable<unknown>);
}

/** A timer cannot be set for longer. */
const LONGEST_TIMER = 0x7fffffff;

function withTimeout<T>(promise: Promise<T>, timeout: number): Promise<T> {
  if (timeout > LONGEST_TIMER) return promise;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(timedOut(timeout)), timeout);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** `expected` describes the sources that the caller accepts, for the error about another. */
export function streamSource(engine: Engine, source: unknown, expected: string): AsyncSource {
  const { settings } = engine;
  if (settings.ranged) throw notSeekable(settings, "a stream");
  const chunks = chunksOf(settings.fn, source, expected);
  const feed = new ChunkFeed(engine);
  /** Outlives a timeout, so that the chunk which comes late is not lost. */
  let pending: Promise<IteratorResult<unknown>> | undefined;
  return {
    async read(): Promise<void> {
      while (!engine.done && !feed.feed()) {
        pending ??= chunks.next();
        feed.give(await withTimeout(pending, settings.timeout));
        pending = undefined;
      }
    },
    async close(): Promise<void> {
      await chunks.release(pending !== undefined);
    },
  };
}
