// The portable ways to fill a block's entries. Its text ends with a terminator. Each gives the
// number of lines.
import type { LineBlock } from "./line-block.js";

export function indexExactly(block: LineBlock, terminator: string, keepEnds: boolean): number {
  const { text } = block;
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    const end = text.indexOf(terminator, at);
    at = end + terminator.length;
    block.reserve(count + 1)[count] = (at << 16) | (keepEnds ? at : end);
  }
  return count;
}

/** LF, CRLF and CR all end a line. */
export function indexNewlines(block: LineBlock, keepEnds: boolean): number {
  const { text } = block;
  let cr = text.indexOf("\r");
  if (cr < 0) return indexExactly(block, "\n", keepEnds);
  let lf = text.indexOf("\n");
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    const end = lf < 0 || (cr >= 0 && cr < lf) ? cr : lf;
    at = lf === end + 1 ? end + 2 : end + 1;
    if (cr >= 0 && cr < at) cr = text.indexOf("\r", at);
    if (lf >= 0 && lf < at) lf = text.indexOf("\n", at);
    block.reserve(count + 1)[count] = (at << 16) | (keepEnds ? at : end);
  }
  return count;
}
