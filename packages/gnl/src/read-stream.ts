import { Engine } from "./engine/engine.js";
import { AsyncReader } from "./readers/async-reader.js";
import { readerOptions, settingsOf } from "./settings.js";
import { streamSource } from "./sources/streams.js";
import type { AsyncLineReader, LineOf, StreamOptions, StreamSource } from "./types.js";

const SOURCES = "a Blob, a stream or an async iterable (files need @ft/gnl)";

export function readStream<E extends string>(
  fn: string,
  source: StreamSource,
  options: StreamOptions<E> | undefined,
): AsyncLineReader<LineOf<E>> {
  const engine = new Engine(settingsOf(fn, options, readerOptions("signal")));
  const reader: AsyncLineReader<unknown> = new AsyncReader(
    engine,
    streamSource(engine, source, SOURCES),
  );
  return reader as AsyncLineReader<LineOf<E>>;
}

/**
 * Reads lines from a Blob, a stream such as a `fetch` body, or any async iterable of chunks. It
 * reads only when pulled. The end, `break`, a throw and an abort each release the source.
 *
 * @example
 * ```ts
 * import { readLinesAsync } from "@ft/gnl/web";
 *
 * await readLinesAsync(new Blob(["one\ntwo"])).readLine(); // => "one"
 * ```
 */
export function readLinesAsync<E extends string = "utf-8">(
  source: StreamSource,
  options?: StreamOptions<E>,
): AsyncLineReader<LineOf<E>> {
  return readStream("readLinesAsync", source, options);
}
