// Chooses the source for a stream of any kind.

import { badArgument } from "@ft/internal";
import type { AsyncSource, ReadSettings } from "../source.js";
import { ChunkFeed } from "./chunks.js";
import { type NodeStream, NodeStreamSource } from "./node-stream.js";
import { type Chunks, iteratorChunks, PulledSource, webChunks } from "./pulled.js";

function has(input: unknown, method: PropertyKey): boolean {
  return typeof Object(input)[method] === "function";
}

function isNodeStream(input: unknown): input is NodeStream {
  return typeof Object(input).readableEnded === "boolean" && has(input, "unshift");
}

/** For the streams of other libraries, whose iterators clean up only between steps. */
function destroying(chunks: Chunks, stream: Pick<NodeStream, "on" | "destroy">): Chunks {
  let pulled = false;
  stream.on("error", () => {});
  return {
    next(): Promise<IteratorResult<unknown>> {
      pulled = true;
      return chunks.next();
    },
    release(busy: boolean): Promise<void> {
      if (busy || !pulled) stream.destroy();
      return chunks.release(busy);
    },
  };
}

function chunksOf(input: unknown, keepOpen: boolean): Chunks | undefined {
  if (has(input, "getReader")) return webChunks(input as ReadableStream<unknown>, keepOpen);
  if (has(input, "stream") && has(input, "slice"))
    return webChunks((input as Blob).stream(), false);
  if (has(input, Symbol.asyncIterator)) {
    const iterator = (input as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    const chunks = iteratorChunks(iterator, keepOpen);
    const isDestroyable = !keepOpen && has(input, "on") && has(input, "destroy");
    return isDestroyable ? destroying(chunks, input as NodeStream) : chunks;
  }
  if (typeof input === "string" || !has(input, Symbol.iterator)) return undefined;
  const iterable = ArrayBuffer.isView(input) ? [input] : (input as Iterable<unknown>);
  return iteratorChunks(iterable[Symbol.iterator](), keepOpen);
}

/** `expected` describes the sources that the caller accepts, for the error about another. */
export function streamSource(
  fn: string,
  input: unknown,
  expected: string,
  encoding: string | undefined,
  settings: ReadSettings,
): AsyncSource {
  if (settings.seeks)
    throw new RangeError(`${fn}: start and end need a regular file, got a stream`);
  const feed = new ChunkFeed(fn, encoding);
  if (isNodeStream(input)) return new NodeStreamSource(input, feed, settings);
  const chunks = chunksOf(input, settings.keepOpen);
  if (!chunks) throw badArgument(fn, "source", expected, input);
  return new PulledSource(chunks, feed, settings);
}
