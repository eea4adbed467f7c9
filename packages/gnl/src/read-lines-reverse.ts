import { DescriptorSource, fileOf, regularSize } from "@ft/input";
import { badArgument, checkOptions } from "@ft/internal";
import { checkRangeable, formatOf } from "./lines/format.js";
import { checked, readerOptions } from "./options.js";
import { rejecting } from "./readers/rejection.js";
import { ReversedLines } from "./readers/reversed-lines.js";
import { syncReader } from "./readers/sync-reader.js";
import type { FileHandleLike, LineIterator, LineOf, LineOptions } from "./types.js";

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
  source: number | string | URL | FileHandleLike,
  options: Omit<LineOptions<E>, "last"> = {},
): LineIterator<LineOf<E>> {
  const fn = "readLinesReverse";
  checkOptions(fn, options, readerOptions("start", "end"));
  const { rules, reading } = checked(fn, options);
  const file = fileOf(fn, source);
  if (file === undefined) throw badArgument(fn, "source", "a descriptor, a path or a URL", source);
  checkRangeable(fn, formatOf(rules.notation, rules.encoding ?? "utf-8"), "reading backwards");
  const size = regularSize(
    file,
    `${fn}: ${reading.seeks ? "start and end need" : "reading backwards needs"}`,
  );
  const opened = new DescriptorSource(file, { ...reading, seeks: true });
  return syncReader(fn, new ReversedLines(opened, size, rules, rejecting(fn, file)), opened);
}
