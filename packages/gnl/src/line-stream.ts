import { isBytes } from "@ft/internal";
import { memdup } from "@ft/mem";
import { readStream } from "./read-stream.js";
import type { LineOf, StreamOptions } from "./types.js";

/**
 * Bytes in, lines out: a stage for `pipeThrough` or `stream.pipeline`. A bad line errors the
 * stream, after every earlier line has been read from it.
 *
 * @example
 * ```ts
 * import { LineStream } from "@ft/gnl";
 *
 * const lines = new Blob(["one\ntwo"]).stream().pipeThrough(new LineStream());
 * await lines.getReader().read(); // => { value: "one", done: false }
 * ```
 */
export class LineStream<E extends string = "utf-8"> {
  // A pair rather than a TransformStream, which drops its queued lines when it errors, and would
  // queue all the lines of a huge chunk at once.
  readonly writable: WritableStream<Uint8Array | string>;
  readonly readable: ReadableStream<LineOf<E>>;

  constructor(options?: StreamOptions<E>) {
    const chunks = new TransformStream<Uint8Array | string, Uint8Array | string>({
      // The writer may reuse its memory as soon as the write has settled.
      transform: (chunk, output): void => output.enqueue(isBytes(chunk) ? memdup(chunk) : chunk),
    });
    const reader = readStream("LineStream", chunks.readable, options);
    const lines = reader[Symbol.asyncIterator]();
    let cancelled = false;
    this.writable = chunks.writable;
    this.readable = new ReadableStream<LineOf<E>>(
      {
        async pull(output): Promise<void> {
          const { done, value } = await lines.next();
          if (!done) output.enqueue(value);
          else if (!cancelled) output.close();
        },
        cancel(): Promise<void> {
          cancelled = true;
          return reader.close();
        },
      },
      { highWaterMark: 0 },
    );
  }
}
