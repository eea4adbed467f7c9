// What the web entry's readLinesAsync and LineStream share.

import { streamSource } from "@ft/input";
import { checkedOver } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import { rejectingStream } from "./readers/rejection.js";
import { SingleInput } from "./readers/supply.js";
import type { StreamOptions } from "./types.js";

const SOURCES = "bytes, a Blob, a stream or an iterable of chunks (files need @ft/gnl)";

export function streamReader(
  fn: string,
  input: unknown,
  options: StreamOptions | undefined,
  known: string[],
): AsyncReader {
  const { rules, reading, signal } = checkedOver(fn, options, known);
  const source = streamSource(fn, input, SOURCES, rules.encoding, reading);
  const supply = new SingleInput(source, rules, rejectingStream(fn));
  return new AsyncReader(fn, supply, signal);
}
