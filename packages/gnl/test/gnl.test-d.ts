import { open } from "node:fs/promises";
import { expectTypeOf } from "vitest";
import {
  countLines,
  getNextLine,
  type LineReader,
  LineStream,
  readLines,
  readLinesAsync,
  readLinesReverse,
} from "../src/index.js";

expectTypeOf(getNextLine(0)).toEqualTypeOf<string | null>();
expectTypeOf([...readLines(0, { encoding: "latin1" })]).toEqualTypeOf<string[]>();
expectTypeOf([...readLines(0, { encoding: "bytes" })]).toEqualTypeOf<Uint8Array[]>();
expectTypeOf([...readLinesReverse("a", { keepEnds: true })]).toEqualTypeOf<string[]>();
expectTypeOf(readLinesAsync(0, { encoding: "bytes" }).batches()).toEqualTypeOf<
  AsyncIterableIterator<Uint8Array[]>
>();
expectTypeOf(new Blob().stream().pipeThrough(new LineStream())).toEqualTypeOf<
  ReadableStream<string>
>();

// @ts-expect-error A synchronous read cannot be aborted.
readLines(0, { signal: AbortSignal.abort() });

expectTypeOf(countLines(0, { containing: "a" })).toEqualTypeOf<number>();
expectTypeOf(readLines(0)).toExtend<LineReader<string>>();
readLines(await open("a"), { encoding: "big5", decoder: TextDecoder });
readLinesAsync([new ArrayBuffer(0)]);

// @ts-expect-error Only a stream can be kept open.
readLines(0, { keepOpen: true });
