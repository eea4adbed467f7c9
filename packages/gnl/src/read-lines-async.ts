import { Engine } from "./engine/engine.js";
import { AsyncReader } from "./readers/async-reader.js";
import { ASYNC_BUFFER_SIZE, readerOptions, settingsOf } from "./settings.js";
import { asyncFileSource } from "./sources/async-descriptor.js";
import { isFile } from "./sources/descriptor.js";
import { streamSource } from "./sources/streams.js";
import type { AsyncLineOptions, AsyncLineReader, LineOf, StreamSource } from "./types.js";

const SOURCES = "a descriptor, a path, a URL, a Blob, a stream or an async iterable";

/**
 * Reads lines from a descriptor, a path, a `file:` URL, a Blob, a Node or web stream, or any async
 * iterable of chunks. It reads only when pulled. The end, `break`, a throw and an abort each
 * release the source, except for a descriptor, which is left open.
 *
 * @example
 * ```ts
 * import { readLinesAsync } from "@ft/gnl";
 *
 * for await (const line of readLinesAsync("app.log")) console.log(line);
 * ```
 */
export function readLinesAsync<E extends string = "utf-8">(
  source: number | string | URL | StreamSource,
  options?: AsyncLineOptions<E>,
): AsyncLineReader<LineOf<E>> {
  const fn = "readLinesAsync";
  const engine = new Engine(
    settingsOf(fn, options, readerOptions("signal"), { bufferSize: ASYNC_BUFFER_SIZE }),
  );
  const reader: AsyncLineReader<unknown> = new AsyncReader(
    engine,
    isFile(fn, source) ? asyncFileSource(engine, source) : streamSource(engine, source, SOURCES),
  );
  return reader as AsyncLineReader<LineOf<E>>;
}
