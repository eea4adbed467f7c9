// Chooses the source for anything but a file: bytes, a Blob, or a stream of any kind.

import { badArgument, isBytes } from "@ft/internal";
import { bytesSource } from "../blocking/memory.js";
import { type AsyncSource, type ReadSettings, seekNeedOf } from "../source.js";
import { BlobSource, isBlob, mayUnderstateSize } from "./blob.js";
import { ChunkFeed } from "./chunks.js";
import { type NodeStream, NodeStreamSource } from "./node-stream.js";
import { PacedSource } from "./paced.js";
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

const settled = async (): Promise<void> => {};

/** Bun's Blob for a pipe has an infinite size, and cannot be sliced. */
function hasSlices(input: unknown, { seeks }: ReadSettings): input is Blob {
  if (!isBlob(input) || input.size === Infinity) return false;
  return seeks || !has(input, "stream") || !mayUnderstateSize(input);
}

/** `expected` describes the sources that the caller accepts, for the error about another. */
export function streamSource(
  fn: string,
  input: unknown,
  expected: string,
  encoding: string | undefined,
  settings: ReadSettings,
): AsyncSource {
  if (isBytes(input))
    return new PacedSource({ ...bytesSource(input, settings), wait: settled, close: settled });
  if (hasSlices(input, settings)) return new PacedSource(new BlobSource(fn, input, settings));
  if (settings.seeks && typeof input !== "string")
    throw new RangeError(
      `${seekNeedOf(fn, settings)} a regular file, got a stream; a Blob or bytes will do too`,
    );
  const feed = new ChunkFeed(fn, encoding);
  if (isNodeStream(input)) return new PacedSource(new NodeStreamSource(input, feed, settings));
  const chunks = chunksOf(input, settings.keepOpen);
  if (!chunks) throw badArgument(fn, "source", expected, input);
  return new PacedSource(new PulledSource(chunks, feed, settings));
}
