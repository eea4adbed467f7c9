// Guesses where a row with a misplaced quote ends, so that a cell's lines never come back as rows.
import { blankBefore } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { type Quote, quoteAt, type Span, scanQuoted } from "../quote.js";

// A long delimiter is compared only at the two ends of a run of blanks, which keeps the time linear.
export function startsCell(line: string, at: number, delimiter: string): boolean {
  let before = at;
  while (line[before - 1] !== delimiter && blankBefore(line, 0, before) > 0) before--;
  return before === 0 || line.endsWith(delimiter, before) || line.endsWith(delimiter, at);
}

export function endsCell(line: string, at: number, delimiter: string): boolean {
  let after = at;
  while (line[after] !== delimiter && blankBefore(line, after, after + 1) > 0) after++;
  return (
    after === line.length || line.startsWith(delimiter, after) || line.startsWith(delimiter, at)
  );
}

/**
 * The quote that `line` leaves open, if `first` is open at `from` and is closed too early.
 *
 * | A quote that | as in | is taken to |
 * | --- | --- | --- |
 * | only starts a cell | `"stray,"a` | open |
 * | only ends a cell | `"12" pipe",` | close |
 * | does neither, after one that closed too early | `"say "hi" to` | open again |
 * | does neither, otherwise | `"a"x,"b",5" c` | be text |
 */
export function leftOpen(line: string, from: number, first: Quote, dialect: Dialect): Quote | null {
  const delimiter = dialect.delimiter as string;
  const span: Span = { start: 0, end: 0, escapes: null };
  let open: Quote | null = first;
  let closedEarly: Quote | null = null;
  for (let at = from; at < line.length; ) {
    const quote: Quote | null = open ?? quoteAt(line, at, line.charCodeAt(at), dialect.quotes);
    if (!quote) {
      at++;
      continue;
    }
    if (open) {
      scanQuoted(span, line, at, open);
      if (span.end < 0) break;
      at = span.end;
    }
    const starts = startsCell(line, at, delimiter);
    at += (open ? quote.close : quote.open).length;
    const ends = endsCell(line, at, delimiter);
    if (!open) {
      if (starts || (!ends && closedEarly?.open === quote.open)) open = quote;
    } else if (ends || !starts || quote.open !== quote.close) {
      closedEarly = ends ? null : quote;
      open = null;
    }
  }
  return open;
}
