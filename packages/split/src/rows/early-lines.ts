// What a table's first lines show about all of it.
import type { Dialect } from "../dialect.js";
import { notALine } from "../feed/feeds.js";
import { quoteAt, type Span, scanQuoted } from "../quote.js";
import { endsCell, startsCell } from "./recovery.js";

/** A wrong kind of source shows at once, so later lines do not pay for the check. */
export const EARLY_LINES = 100;

/** The insides of the quotes that open a cell under any of `dialects`. The last may have no end. */
function* quotedIn(line: string, dialects: Dialect[]): Generator<Span & { endsCell: boolean }> {
  const delimiters = dialects.map(({ delimiter }) => delimiter as string);
  for (let at = 0; at < line.length; at++) {
    const quote = quoteAt(line, at, line.charCodeAt(at), dialects[0].quotes);
    if (!quote || !delimiters.some((delimiter) => startsCell(line, at, delimiter))) continue;
    const span: Span = { start: 0, end: 0, escapes: null };
    scanQuoted(span, line, at + quote.open.length, quote);
    if (span.end < 0) return yield { ...span, end: line.length, endsCell: false };
    const after = span.end + quote.close.length;
    yield { ...span, endsCell: delimiters.some((delimiter) => endsCell(line, after, delimiter)) };
    at = after - 1;
  }
}

/** Whether some cell of `line` is in quotes, as it should be. */
export function hasQuotedCell(line: string, dialects: Dialect[]): boolean {
  for (const { endsCell } of quotedIn(line, dialects)) if (endsCell) return true;
  return false;
}

/** Throws at one of `breaks` outside quotes, as in a stream's chunk. Inside them, it may be a cell's own. */
export function checkOneLine(line: string, breaks: RegExp, dialects: Dialect[]): void {
  if (!breaks.test(line)) return;
  let from = 0;
  let outside = "";
  for (const { start, end } of quotedIn(line, dialects)) {
    outside += line.slice(from, start);
    from = end;
  }
  if (breaks.test(outside + line.slice(from))) throw notALine("rows", line);
}
