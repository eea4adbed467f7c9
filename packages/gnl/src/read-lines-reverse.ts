import { badArgument } from "@ft/internal";
import { ReversedLines } from "./readers/reversed-lines.js";
import { SyncReader } from "./readers/sync-reader.js";
import { readerOptions, settingsOf } from "./settings.js";
import { fileSource, isFile, readInto, seekableSize } from "./sources/descriptor.js";
import { checkRangeable } from "./text/format.js";
import type { LineOf, LineOptions, LineReader } from "./types.js";

/**
 * Reads a regular file's lines from the last to the first, and reads only as far back as it is
 * asked to. `lineNumber` counts from the end, and `offset` is the start of the last line given, so
 * `end: reader.offset` resumes.
 *
 * @example
 * ```ts
 * import { readLinesReverse } from "@ft/gnl";
 *
 * const [last] = readLinesReverse("app.log");
 * last; // => "INFO stopped"
 * ```
 */
export function readLinesReverse<E extends string = "utf-8">(
  source: number | string | URL,
  options?: LineOptions<E>,
): LineReader<LineOf<E>> {
  const fn = "readLinesReverse";
  const settings = settingsOf(fn, options, readerOptions());
  if (!isFile(fn, source)) throw badArgument(fn, "source", "a descriptor, a path or a URL", source);
  checkRangeable(fn, settings.format, "reading backwards");
  const lines = new ReversedLines(settings, seekableSize(source, settings));
  const file = fileSource(source, (fd) =>
    lines.readEarlierRange((engine) => readInto(engine, fd, true)),
  );
  const reader: LineReader<unknown> = new SyncReader(fn, lines, file);
  return reader as LineReader<LineOf<E>>;
}
