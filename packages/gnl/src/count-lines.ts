import { PlainCounter } from "./lines/plain-counter.js";
import { openLines } from "./read-lines.js";
import type { FileHandleLike, LineOptions } from "./types.js";

/**
 * How many lines `readLines` would return. It makes and decodes none of them, so a line's bad bytes
 * do not throw; a long line, or an input in another encoding altogether, still does. Unlike
 * `wc -l`, it counts a last line that has no terminator.
 *
 * @example
 * ```ts
 * import { countLines } from "@ft/gnl";
 *
 * countLines("app.log"); // => 4
 * countLines("app.log", { containing: "INFO" }); // => 2
 * ```
 */
export function countLines(
  source: number | string | URL | FileHandleLike | Uint8Array | Iterable<Uint8Array>,
  options?: LineOptions,
): number {
  const opened = openLines("countLines", source, options);
  const { lines } = opened;
  try {
    const plain = new PlainCounter(lines.position);
    const others = lines.count(plain);
    return plain.count + others;
  } finally {
    lines.stop();
    opened.source.close();
  }
}
