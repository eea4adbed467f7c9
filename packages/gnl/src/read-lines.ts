import { badArgument, isBytes } from "@ft/internal";
import { Engine } from "./engine/engine.js";
import { type Source, SyncReader } from "./readers/sync-reader.js";
import { notSeekable, readerOptions, settingsOf } from "./settings.js";
import { iterableSource } from "./sources/chunks.js";
import { fileSource, isFile, readInto, seekableSize } from "./sources/descriptor.js";
import type { LineOf, LineOptions, LineReader } from "./types.js";

function sourceOf(engine: Engine, source: unknown): Source {
  const { settings } = engine;
  if (isFile(settings.fn, source)) {
    if (settings.ranged) seekableSize(source, settings);
    return fileSource(source, (fd) => readInto(engine, fd, settings.ranged));
  }
  if (isBytes(source)) return { read: (): void => void engine.push(source, engine.position) };
  if (typeof (source as Iterable<Uint8Array> | null)?.[Symbol.iterator] !== "function") {
    const expected =
      "a descriptor, a path, a URL, a Uint8Array or an iterable of them (streams go to readLinesAsync)";
    throw badArgument(settings.fn, "source", expected, source);
  }
  if (settings.ranged) throw notSeekable(settings, "an iterable");
  return iterableSource(engine, source as Iterable<Uint8Array>);
}

/**
 * Reads lines synchronously from a descriptor, a path, a `file:` URL, bytes or an iterable of
 * chunks. LF, CRLF and CR end a line. Empty lines are kept, and empty input has no lines.
 *
 * A path is opened at once, and closed at the end, on `break` and on a throw. A descriptor is read
 * from its current position, unless `start` or `end` is given, and is left open.
 *
 * @example
 * ```ts
 * import { readLines } from "@ft/gnl";
 *
 * const input = new TextEncoder().encode("one\r\n\ntwo\n");
 * [...readLines(input)]; // => ["one", "", "two"]
 * ```
 */
export function readLines<E extends string = "utf-8">(
  source: number | string | URL | Uint8Array | Iterable<Uint8Array>,
  options?: LineOptions<E>,
): LineReader<LineOf<E>> {
  const engine = new Engine(settingsOf("readLines", options, readerOptions()));
  const reader: LineReader<unknown> = new SyncReader("readLines", engine, sourceOf(engine, source));
  return reader as LineReader<LineOf<E>>;
}
