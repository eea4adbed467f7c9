import { isBytes } from "@ft/internal";
import { memdup } from "@ft/mem";
import type { Line } from "./lines/rules.js";
import { readerOptions } from "./options.js";
import type { AsyncReader } from "./readers/async-reader.js";
import { streamReader } from "./stream-reader.js";
import type { LineOf, StreamOptions } from "./types.js";

type Chunk = Uint8Array | ArrayBuffer | string;

/** The writer may reuse its memory as soon as the write has settled. */
function copyOf(chunk: Chunk): Chunk {
  return isBytes(chunk) ? memdup(chunk) : (chunk?.slice?.(0) ?? chunk);
}

function readableOf(reader: AsyncReader): ReadableStream<Line> {
  const batches = reader.batches();
  let cancelled = false;
  return new ReadableStream<Line>(
    {
      // With no room in the queue, this runs only once every earlier line has been read.
      async pull(output): Promise<void> {
        const { done, value } = await batches.next();
        if (cancelled) return;
        if (done) output.close();
        else for (const line of value) output.enqueue(line);
      },
      cancel(reason): Promise<void> {
        cancelled = true;
        return reader.closeFor(reason);
      },
    },
    { highWaterMark: 0 },
  );
}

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
  // A TransformStream's own sides drop their queued lines on an error, and would queue all the
  // lines of a huge chunk at once.
  declare readonly writable: WritableStream<Uint8Array | string>;
  declare readonly readable: ReadableStream<LineOf<E>>;

  constructor(options?: StreamOptions<E>) {
    const chunks = new TransformStream<Chunk, Chunk>({
      transform: (chunk, output): void => output.enqueue(copyOf(chunk)),
    });
    const reader = streamReader("LineStream", chunks.readable, options, readerOptions("signal"));

    // Bun's `pipeline` takes only a real TransformStream for a stage.
    if (!(this instanceof TransformStream))
      Object.setPrototypeOf(LineStream.prototype, TransformStream.prototype);
    // biome-ignore lint/correctness/noConstructorReturn: extending it would fail where it is absent.
    return Object.defineProperties(Reflect.construct(TransformStream, [], new.target), {
      writable: { value: chunks.writable, enumerable: true },
      readable: { value: readableOf(reader), enumerable: true },
    });
  }
}
