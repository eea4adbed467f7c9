import { fileOf, openSource, type Source } from "@ft/input";
import { checkOptions } from "@ft/internal";
import { Lines } from "./lines/lines.js";
import type { LineRules } from "./lines/rules.js";
import { checked, readerOptions } from "./options.js";
import { LastLinesSearch } from "./readers/last-lines.js";
import { rejecting } from "./readers/rejection.js";
import { syncReader } from "./readers/sync-reader.js";
import type { FileHandleLike, LineIterator, LineOf, LineOptions } from "./types.js";

function rulesOfLast(source: Source, count: number, rules: LineRules): LineRules {
  try {
    const search = new LastLinesSearch(source, source.size?.() ?? Infinity, count, rules);
    search.finish();
    return search.rulesOfFound();
  } catch (error) {
    source.close();
    throw error;
  }
}

/** Checks the arguments, and then opens the source. */
export function openLines(
  fn: string,
  input: unknown,
  options: LineOptions = {},
): { lines: Lines; source: Source } {
  checkOptions(fn, options, readerOptions("start", "end", "last"));
  const { rules: asked, reading, last } = checked(fn, options);
  const file = fileOf(fn, input);
  const source = openSource(fn, input, file, reading);
  const rules = last === Infinity ? asked : rulesOfLast(source, last, asked);
  return { lines: new Lines(source, rules, rejecting(fn, file, rules.cut.start)), source };
}

/**
 * Reads lines synchronously from a descriptor, a path, a `file:` URL, bytes or an iterable of
 * chunks. LF, CRLF and CR end a line. Empty lines are kept, and empty input has no lines.
 *
 * A path is opened at once, and closed at the end, on `break` and on a throw. A descriptor is read
 * from its current position, unless `start`, `end` or `last` is given, and is left open.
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
