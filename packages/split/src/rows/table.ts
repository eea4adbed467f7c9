import { badArgument } from "@ft/internal";
import type { BorrowedRun } from "../feed/borrowed-run.js";
import { type Consumer, NEEDS_LINE } from "../feed/feeds.js";
import { MOST_PIECES } from "../most-pieces.js";
import { type Quote, quoteAt, type Span, scanQuoted } from "../quote.js";
import { ArrayMaker } from "./array-maker.js";
import { ByteScanner } from "./byte-scanner.js";
import { Gatherer } from "./gatherer.js";
import { HeaderSearch } from "./header-search.js";
import { LentRows } from "./lent-rows.js";
import type { Maker } from "./maker.js";
import { ObjectMaker } from "./object-maker.js";
import { badRow, type RowError } from "./row-error.js";
import type { Settings } from "./settings.js";

/** A wrong kind of source shows at once, so later lines do not pay for the check. */
const CHECKED_LINES = 100;
const ONE_LINE = "one line, as readLinesAsync gives, and not a chunk of a stream";

/** The engine of `rows`: it is handed lines, and knows nothing of where they come from. */
export class Table implements Consumer {
  /** The line where the last row starts. */
  lineNumber = 0;
  readonly #settings: Settings;
  /** A line up to this long is within every limit. */
  readonly #safeLength: number;
  #lines = 0;
  /** It is `null` while the header is looked for. */
  #maker: Maker | null = null;
  #search: HeaderSearch | null = null;
  /** The row whose end has not come yet. */
  #open: Gatherer | null = null;
  /** It is made once the dialect is known, if a run is lent and it can read that dialect. */
  #lent: LentRows | null = null;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#safeLength = Math.min(settings.maxRowLength, MOST_PIECES - 1);
    if (settings.wanted) this.#search = new HeaderSearch(settings, settings.wanted);
    else this.#maker = new ArrayMaker(settings.dialects[0]);
  }

  /** The row that ends with this line, if one does. */
  add(given: string): object | null {
    const lineNumber = ++this.#lines;
    let line = given;
    if (line.length > 0 && line.charCodeAt(line.length - 1) <= 0x0d) line = withoutEnd(line);
    if (lineNumber <= CHECKED_LINES) line = this.#earlyLine(line);
    const maker = this.#maker;
    if (maker === null) return this.#seekHeader(line);
    if (this.#open !== null || line.length > this.#safeLength || !maker.scan(line))
      return this.#gather(line, maker);
    const row = maker.make(line, lineNumber);
    if (row !== null) this.lineNumber = lineNumber;
    return row;
  }

  addFrom(run: BorrowedRun): object | null | typeof NEEDS_LINE {
    const lent = this.#lent ?? this.#startOn(run);
    if (lent === null || this.#open !== null || !lent.hasRow()) return NEEDS_LINE;
    const lineNumber = ++this.#lines;
    const row = lent.take(lineNumber);
    if (row !== null) this.lineNumber = lineNumber;
    return row;
  }

  /** Reports what the end of the input leaves unfinished. */
  end(): null {
    if (this.#search) throw this.#search.failure();
    if (!this.#open || this.#open.flaw) return null;
    this.#open.end();
    this.#reportFlaw(this.#open);
    return null;
  }

  /** The first line is never scanned as bytes, since it may start with a byte-order mark. */
  #startOn(run: BorrowedRun): LentRows | null {
    const dialect = this.#maker?.dialect ?? this.#settings.dialects[0];
    // Asking from the start has the reader cut its first lines into a run too.
    if (!ByteScanner.reads(dialect) || !run.hasLines() || !this.#maker || this.#lines === 0)
      return null;
    this.#lent = new LentRows(run, this.#maker, this.#safeLength);
    return this.#lent;
  }

  /** A stream's chunks, or a text whose lines end in CR, would be misread as lines. */
  #earlyLine(line: string): string {
    const isFirst = this.#lines === 1;
    if (
      !this.#open &&
      hasBareBreak(line, isFirst ? "\r\n" : "\n", this.#settings.dialects[0].quotes)
    )
      throw badArgument("rows", "each line", ONE_LINE, line, true);
    return isFirst && line.startsWith("\ufeff") ? line.slice(1) : line;
  }

  #seekHeader(line: string): null {
    const layout = this.#search?.add(line, this.#lines);
    if (!layout) return null;
    this.#search = null;
    this.#maker = new ObjectMaker(layout, this.#settings, (error) => this.#report(error));
    return null;
  }

  #gather(line: string, maker: Maker): object | null {
    const row = this.#open ?? new Gatherer(maker.dialect, this.#settings.maxRowLength, this.#lines);
    const wasSound = !row.flaw;
    row.add(line, this.#lines);
    this.#open = row.isOpen ? row : null;
    if (wasSound) this.#reportFlaw(row);
    const text = row.text();
    if (text === null) return null;
    maker.scan(text);
    const made = maker.make(text, row.lineNumber);
    if (made !== null) this.lineNumber = row.lineNumber;
    return made;
  }

  #reportFlaw({ flaw }: Gatherer): void {
    if (!flaw) return;
    const column = flaw.column && this.#maker?.nameOf(flaw.column);
    this.#report(badRow(flaw.problem, { ...flaw, column }));
  }

  #report(error: RowError): void {
    const { onError } = this.#settings;
    if (!onError) throw error;
    onError(error);
  }
}

/** A line may still have its terminator, or the CR that `split("\n")` leaves. */
function withoutEnd(line: string): string {
  const end = line.endsWith("\n") ? line.length - 1 : line.length;
  return line.slice(0, line[end - 1] === "\r" ? end - 1 : end);
}

/** Whether `line` has one of `breaks` outside quotes. Inside them, it may be a cell's own. */
function hasBareBreak(line: string, breaks: string, quotes: Quote | null): boolean {
  if (!/[\r\n]/.test(line)) return false;
  const span: Span = { start: 0, end: 0, escapes: null };
  for (let at = 0; at < line.length; at++) {
    if (breaks.includes(line[at])) return true;
    const quote = quoteAt(line, at, line.charCodeAt(at), quotes);
    // One that follows a word, as in `5" nails`, opens no cell.
    if (!quote || /\w/.test(line.charAt(at - 1))) continue;
    scanQuoted(span, line, at + quote.open.length, quote);
    if (span.end < 0) break;
    at = span.end;
  }
  return false;
}
