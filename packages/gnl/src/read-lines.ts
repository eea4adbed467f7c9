import { fileOf, openSource, type Source } from "@ft/input";
import { checkOptions } from "@ft/internal";
import { Lines } from "./lines/lines.js";
import { checked, readerOptions } from "./options.js";
import { rejecting } from "./readers/rejection.js";
import { syncReader } from "./readers/sync-reader.js";
import type { FileHandleLike, LineIterator, LineOf, LineOptions } from "./types.js";

/** Checks the arguments, and then opens the source. */
export function openLines(
  fn: string,
  input: unknown,
  options: LineOptions = {},
): { lines: Lines; source: Source } {
  checkOptions(fn, options, readerOptions("start", "end"));
  const { rules, reading } = checked(fn, options);
  const file = fileOf(fn, input);
  const source = openSource(fn, input, file, reading);
  return { lines: new Lines(source, rules, rejecting(fn, file, rules.cut.start)), source };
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
  source: number | string | URL | FileHandleLike | Uint8Array | Iterable<Uint8Array>,
  options?: LineOptions<E>,
): LineIterator<LineOf<E>> {
  const opened = openLines("readLines", source, options);
  return syncReader("readLines", opened.lines, opened.source);
}
