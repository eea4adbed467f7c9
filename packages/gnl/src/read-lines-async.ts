import {
  AsyncDescriptorSource,
  AsyncPathSource,
  type AsyncSource,
  type File,
  fileOf,
  regularSize,
  seekNeedOf,
  streamSource,
} from "@ft/input";
import { badArgument } from "@ft/internal";
import { ASYNC_BUFFER_SIZE, type Checked, checkedOver, readerOptions } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import { supplyOf } from "./readers/last-lines-supply.js";
import { rejecting } from "./readers/rejection.js";
import type {
  AsyncLineOptions,
  AsyncLineReader,
  ChunkSource,
  FileHandleLike,
  LineOf,
  StreamSource,
} from "./types.js";

const fn = "readLinesAsync";
const SOURCES = "a descriptor, a path, a URL, bytes, a Blob, a stream or an iterable of chunks";

function sourceOf(
  input: unknown,
  file: File | undefined,
  { rules, reading }: Checked,
): AsyncSource {
  if (file === undefined) return streamSource(fn, input, SOURCES, rules.encoding, reading);
  if (reading.keepOpen)
    throw badArgument(fn, "keepOpen", "left out unless source is a stream", true, true);
  if (reading.seeks) regularSize(file, seekNeedOf(fn, reading));
  return typeof file === "string"
    ? new AsyncPathSource(file, reading)
    : new AsyncDescriptorSource(file, reading, false);
}

/**
 * Reads lines from all that `readLines` does, and from a Blob, a Node or web stream, or any async
 * iterable of chunks. Only a file that it opened itself is read ahead of need. The end, `break`, a
 * throw and an abort each release the source, except for a descriptor, which is left open.
 *
 * @example
 * ```ts
 * import { readLinesAsync } from "@ft/gnl";
 *
 * for await (const line of readLinesAsync("app.log")) console.log(line);
 * ```
 */
export function readLinesAsync<E extends string = "utf-8">(
  source: number | string | URL | FileHandleLike | StreamSource | ChunkSource,
  options?: AsyncLineOptions<E>,
): AsyncLineReader<LineOf<E>> {
  const given = checkedOver(
    fn,
    options,
    readerOptions("start", "end", "last", "signal", "keepOpen"),
    {
      bufferSize: ASYNC_BUFFER_SIZE,
    },
  );
  const file = fileOf(fn, source);
  const supply = supplyOf(sourceOf(source, file, given), given, (start) =>
    rejecting(fn, file, start),
  );
  return new AsyncReader(fn, supply, given.signal) as AsyncLineReader<LineOf<E>>;
}
