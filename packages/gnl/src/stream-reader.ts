// What the web entry's readLinesAsync and LineStream share.

import { streamSource } from "@ft/input";
import { ASYNC_BUFFER_SIZE, checkedOver } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import { supplyOf } from "./readers/last-lines-supply.js";
import { rejectingStream } from "./readers/rejection.js";
import type { AsyncLineOptions } from "./types.js";

const SOURCES = "bytes, a Blob, a stream or an iterable of chunks (files need @ft/gnl)";

export function streamReader(
  fn: string,
  input: unknown,
  options: AsyncLineOptions | undefined,
  known: string[],
): AsyncReader {
  const given = checkedOver(fn, options, known, { bufferSize: ASYNC_BUFFER_SIZE });
  const { rules, reading, signal } = given;
  const source = streamSource(fn, input, SOURCES, rules.encoding, reading);
  const supply = supplyOf(source, given, (start) => rejectingStream(fn, start));
  return new AsyncReader(fn, supply, signal);
}
