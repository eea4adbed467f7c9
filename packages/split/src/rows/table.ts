import type { Dialect } from "../dialect.js";
import type { BorrowedRun } from "../feed/borrowed-run.js";
import { type Consumer, type Made, NO_LINE } from "../feed/feeds.js";
import { MOST_PIECES } from "../most-pieces.js";
import { ArrayMaker } from "./array-maker.js";
import { ByteScanner } from "./bytes/byte-scanner.js";
import { LentRows } from "./bytes/lent-rows.js";
import { checkOneLine, EARLY_LINES, hasQuotedCell } from "./early-lines.js";
import { Gatherer, tooLong } from "./gatherer.js";
import { AnyHeaderSearch } from "./header/any-header-search.js";
import { Candidates } from "./header/candidates.js";
import { DelimiterSearch } from "./header/delimiter-search.js";
import { HeaderSearch } from "./header/header-search.js";
import { HeaderWatch } from "./header/header-watch.js";
import type { Layout } from "./header/layout.js";
import type { Found, NumberedLine, Search } from "./header/search.js";
import type { Maker } from "./maker.js";
import { type Listener, ObjectMaker } from "./object-maker.js";
import { badRow, type Flaw } from "./row-error.js";
import type { Settings } from "./settings.js";

/** Excel's first line may name the delimiter, which is then the likeliest. */
const DIRECTIVE = /^sep=.$/;

/** The engine of `rows`. It alone says where a row starts. */
export class Table implements Consumer, Listener {
  /** The line where the last row starts. */
  lineNumber = 0;
  /** The cells of the first header. Later ones move the columns, but a row keeps its names. */
  names: string[] | null = null;
  /** That of the first header, once it is known. */
  delimiter: string | null = null;
  /** It is `null` while the columns are looked for. */
  #maker: Maker | null = null;
  readonly #settings: Settings;
  /** A line up to this long is within every limit. */
  readonly #safeLength: number;
  #dialects: Dialect[];
  #lines = 0;
  #search: Search | null = null;
  /** The lines that the search has handed back, last first. */
  #unread: NumberedLine[] = [];
  #watch: HeaderWatch | null = null;
  /** The row whose end has not come yet. */
  #open: Gatherer | null = null;
  #lent: LentRows | null = null;
  /** Whether one of the early lines has a cell in quotes. */
  #hasQuoting = false;
  /** Whether a later file has begun, and has shown neither a header nor a row yet. */
  #isAtFileStart = false;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#safeLength = Math.min(settings.maxRowLength, MOST_PIECES - 1);
    this.#dialects = settings.dialects;
    if (settings.wanted !== null) return;
    this.#maker = new ArrayMaker(settings.dialects[0]);
    this.delimiter = settings.dialects[0].delimiter as string;
  }

  startFile(): void {
    // The last file's header is still being looked for, so it has none, and this throws.
    if (this.#isAtFileStart) this.#search?.end();
    this.#isAtFileStart = this.#watch !== null && this.#settings.names === null;
  }

  add(given: string): object | null {
    const lineNumber = ++this.#lines;
    let line = given;
    if (line.length > 0 && line.charCodeAt(line.length - 1) <= 0x0d) line = withoutEnd(line);
    if (lineNumber <= EARLY_LINES) line = this.#earlyLine(line);
    if (this.#isAtFileStart && this.#maker !== null) this.#lookForAnotherHeader(line);
    const maker = this.#maker;
    return maker === null ? this.#seekColumns(line) : this.#addToRow(line, lineNumber, maker);
  }

  addAtHand(run: BorrowedRun | null): Made {
    const lent = this.#lent;
    if (lent === null) return this.#unread.length > 0 ? this.#addUnread() : this.#askFor(run);
    if (this.#open !== null || this.#isAtFileStart || !lent.hasRow()) return NO_LINE;
    const lineNumber = ++this.#lines;
    return this.#numbered(lent.take(lineNumber), lineNumber);
  }

  end(): Made {
    if (this.#maker === null) return this.#begin(this.#searching().end());
    if (this.#unread.length > 0) return this.#addUnread();
    this.#endRow();
    return NO_LINE;
  }

  onFlaw({ problem, column, ...details }: Flaw): void {
    const error = badRow(problem, { ...details, column: column && this.#maker?.nameOf(column) });
    const { onError } = this.#settings;
    if (!onError) throw error;
    onError(error);
  }

  onHeader(layout: Layout): void {
    this.#watch ??= new HeaderWatch(layout);
    this.#maker = new ObjectMaker(layout, this.#settings, this.#watch, this);
    if (!this.#lent?.restart(this.#maker)) this.#lent = null;
  }

  #earlyLine(given: string): string {
    const isFirst = this.#lines === 1;
    const line = isFirst && given.startsWith("\ufeff") ? given.slice(1) : given;
    const dialects = this.#maker ? [this.#maker.dialect] : this.#dialects;
    // A text whose lines end in CR would come as one line.
    if (!this.#open) checkOneLine(line, isFirst ? /[\r\n]/ : /\n/, dialects);
    this.#hasQuoting ||= hasQuotedCell(line, dialects);
    return line;
  }

  #isComment(line: string): boolean {
    const { comment } = this.#settings;
    return comment !== undefined && line.startsWith(comment);
  }

  /**
   * A later file whose first row looks like a header has one of its own, which is found as the first
   * was. So one whose column was renamed or dropped is an error, and is not read by the old positions.
   */
  #lookForAnotherHeader(line: string): void {
    if (line.trim() === "" || this.#isComment(line)) return;
    this.#dialects = this.#settings.dialects;
    this.#isAtFileStart =
      DIRECTIVE.test(line) || this.#watch?.resembles(line, this.#dialects) === true;
    if (!this.#isAtFileStart) return;
    this.#endRow();
    this.#maker = null;
  }

  #endRow(): void {
    const row = this.#open;
    this.#open = null;
    row?.end();
    if (row) this.#reportFlawOf(row);
  }

  #seekColumns(line: string): null {
    const lineNumber = this.#lines;
    const { dialects, maxRowLength, names } = this.#settings;
    const [likeliest, other] = dialects;
    const isDirective = this.#search === null && DIRECTIVE.test(line);
    if (isDirective && other) this.#dialects = [{ ...likeliest, delimiter: line[4] }, ...dialects];
    let mayStartRow = !isDirective && line.trim() !== "" && !this.#isComment(line);
    if (mayStartRow && !names && line.length > maxRowLength) {
      this.onFlaw({ ...tooLong(maxRowLength, lineNumber), text: line });
      mayStartRow = false;
    }
    const found = this.#searching().add({ line, lineNumber }, mayStartRow);
    return found && this.#begin(found);
  }

  #searching(): Search {
    if (this.#search) return this.#search;
    const { wanted, names, maxRowLength } = this.#settings;
    const candidates = new Candidates(this.#dialects, maxRowLength);
    if (this.#watch) this.#search = new HeaderSearch(candidates, this.#watch.wanted);
    else if (names) this.#search = new DelimiterSearch(candidates, names);
    else if (Array.isArray(wanted)) this.#search = new HeaderSearch(candidates, wanted);
    else this.#search = new AnyHeaderSearch(candidates);
    return this.#search;
  }

  #begin({ layout, unread }: Found): null {
    this.#search = null;
    this.#unread = unread.reverse();
    this.#isAtFileStart = false;
    this.names ??= layout.cells.slice(0, layout.named);
    this.delimiter ??= layout.dialect.delimiter as string;
    this.onHeader(layout);
    return null;
  }

  /** Takes a line that the search has handed back. */
  #addUnread(): object | null {
    const { line, lineNumber } = this.#unread.pop() as NumberedLine;
    return this.#addToRow(line, lineNumber, this.#maker as Maker);
  }

  /** Starts to read bytes, once the columns are found and the early lines are gone. */
  #askFor(run: BorrowedRun | null): typeof NO_LINE {
    const maker = this.#maker;
    if (run === null || !ByteScanner.reads(maker?.dialect ?? this.#dialects[0])) return NO_LINE;
    // Asking from the start has the reader cut its first lines into a run too.
    if (run.hasLines() && maker !== null && this.#lines >= EARLY_LINES)
      this.#lent = new LentRows(run, maker, this.#safeLength, this.#settings.comment);
    return NO_LINE;
  }

  #addToRow(line: string, lineNumber: number, maker: Maker): object | null {
    if (this.#open === null) {
      if (this.#isComment(line)) return null;
      if (line.length <= this.#safeLength && maker.scan(line))
        return this.#numbered(maker.make(line, lineNumber), lineNumber);
    }
    return this.#gather(line, lineNumber, maker);
  }

  #gather(line: string, lineNumber: number, maker: Maker): object | null {
    const { maxRowLength, onError } = this.#settings;
    const row =
      this.#open ?? new Gatherer(maker.dialect, maxRowLength, lineNumber, this.#hasQuoting);
    row.add(line, lineNumber);
    this.#open = row.isOpen ? row : null;
    // If the reading goes on, the error waits for the whole of the row's text.
    if (!onError || !row.isOpen || row.isTooLong) this.#reportFlawOf(row);
    if (row.isOpen || row.flaw) return null;
    const text = row.text();
    maker.scan(text);
    return this.#numbered(maker.make(text, row.lineNumber), row.lineNumber);
  }

  #reportFlawOf(row: Gatherer): void {
    const flaw = row.takeFlaw();
    if (flaw) this.onFlaw(flaw);
  }

  #numbered(row: object | null, lineNumber: number): object | null {
    if (row !== null) this.lineNumber = lineNumber;
    return row;
  }
}

/** A line may still have its terminator, or the CR that `split("\n")` leaves. */
function withoutEnd(line: string): string {
  const end = line.endsWith("\n") ? line.length - 1 : line.length;
  return line.slice(0, line[end - 1] === "\r" ? end - 1 : end);
}
