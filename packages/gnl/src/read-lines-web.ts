import { readerOptions } from "./options.js";
import { streamReader } from "./stream-reader.js";
import type {
  AsyncLineReader,
  ChunkSource,
  LineOf,
  LineOptions,
  StreamOptions,
  StreamSource,
} from "./types.js";

/**
 * Reads lines from a Blob, a stream such as a `fetch` body, or any async iterable of chunks. It
 * reads only when pulled. The end, `break`, a throw and an abort each release the source.
 * With `start`, `end` or `last`, only the needed slices of a Blob are read.
 *
 * @example
 * ```ts
 * import { readLinesAsync } from "@ft/gnl/web";
 *
 * await readLinesAsync(new Blob(["one\ntwo"])).readLine(); // => "one"
 * ```
 */
export function readLinesAsync<E extends string = "utf-8">(
  source: StreamSource | ChunkSource,
  options?: StreamOptions<E> & LineOptions<E>,
): AsyncLineReader<LineOf<E>> {
  const known = readerOptions("start", "end", "last", "signal", "keepOpen");
  return streamReader("readLinesAsync", source, options, known) as AsyncLineReader<LineOf<E>>;
}
