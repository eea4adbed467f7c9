// Finds where a row ends. Each line is scanned once here, so a row of any number of lines takes
// linear time.
import { show } from "@ft/internal";
import type { Dialect } from "../dialect.js";
import { Joiner } from "../joiner.js";
import { MOST_PIECES } from "../most-pieces.js";
import { problemOf, type Quote } from "../quote.js";
import { Columns } from "../record.js";
import { hasQuotedCell } from "./early-lines.js";
import { leftOpen } from "./recovery.js";
import type { Flaw } from "./row-error.js";

export function tooLong(maxLength: number, lineNumber: number, cause = ""): Flaw {
  const problem = `the row is longer than maxRowLength (${maxLength})${cause}`;
  return { code: "ERR_ROW_TOO_LONG", problem, lineNumber };
}

/** The lines of one row. A row with a flaw is still followed to its end, but is kept only until that is taken. */
export class Gatherer {
  readonly lineNumber: number;
  readonly dialect: Dialect;
  /** The first thing that is wrong. */
  flaw: Flaw | null = null;
  readonly #maxLength: number;
  readonly #columns: Columns<string>;
  #text: Joiner | null = new Joiner();
  #length = 0;
  /** The quote that the last line left open, and what to say if it stays so. */
  #quote: Quote | null = null;
  #opening = { lineNumber: 0, column: 0, cell: "" };
  #cure = "";
  #hasQuoting: boolean;

  /** `hasQuoting` says whether the table is known to have cells in quotes. */
  constructor(dialect: Dialect, maxLength: number, lineNumber: number, hasQuoting = false) {
    this.#hasQuoting = hasQuoting;
    this.lineNumber = lineNumber;
    this.dialect = dialect;
    this.#maxLength = maxLength;
    this.#columns = new Columns<string>("", dialect);
  }

  /** Whether the row goes on in the next line. */
  get isOpen(): boolean {
    return this.#quote !== null;
  }

  get isTooLong(): boolean {
    return this.#length > this.#maxLength;
  }

  /** The row's lines so far. */
  text(): string {
    return (this.#text?.text() ?? "") as string;
  }

  /** The flaw, with the row's text, the first time that it is asked for. */
  takeFlaw(): Flaw | null {
    if (!this.flaw || !this.#text) return null;
    const text = this.text();
    this.#text = null;
    return { ...this.flaw, text };
  }

  add(line: string, lineNumber: number): void {
    const columns = this.#columns;
    const inside = this.#quote;
    const part = inside ? `\n${line}` : line;
    this.#length += part.length;
    if (inside && this.isTooLong) this.#rejectLength(true);
    if (inside) columns.resume(line, inside);
    else columns.reset(line);
    const before = columns.count;
    while (columns.advance());
    const { fault, count } = columns;
    this.#quote = fault?.quote ?? null;
    if (fault && count > before) {
      const cell = line.slice(columns.start - fault.quote.open.length);
      this.#opening = { lineNumber, column: count, cell };
      this.#cure = "";
    }
    if (fault) this.#cure ||= columns.cure(fault);
    if (!inside && fault) this.#hasQuoting ||= hasQuotedCell(line, [this.dialect]);
    if (this.isTooLong) this.#rejectLength(fault !== null);
    if (count > MOST_PIECES) this.#reject("ERR_ROW_TOO_LONG", "over 100 million cells", false);
    if (fault?.code === "ERR_TEXT_AFTER_QUOTE") {
      // A backslash before it was likely meant as an escape, and then so are those after it.
      const escaping = line[columns.end - 1] === "\\" ? "backslash" : fault.quote.escaping;
      this.#quote = leftOpen(line, columns.start, { ...fault.quote, escaping }, this.dialect);
      const where = lineNumber > this.#opening.lineNumber ? ` on line ${lineNumber}` : "";
      const next = line[columns.end + fault.quote.close.length];
      const other =
        ",;\t|".includes(next) && `. If that parts the cells, pass delimiter: ${show(next)}`;
      const cure = this.#cure || other || this.#quotingCure();
      const rest = this.#quote ? ". The row runs on to the next closing quote" : "";
      const problem = `${show(this.#opening.cell)} has ${problemOf(fault.code)}${where}`;
      this.#reject(fault.code, problem + cure + rest, true);
    }
    this.#text?.add(part);
  }

  /** Notes that the input has ended inside the row. */
  end(): void {
    const code = "ERR_QUOTE_NOT_CLOSED";
    const cure = this.#cure || this.#quotingCure();
    const problem = `${show(this.#opening.cell)} has ${problemOf(code)}`;
    this.#reject(code, `${problem}, and takes the rest of the input${cure}`, true);
  }

  /** With `quotes: []`, the cells that are quoted as they should be would keep their quotes. */
  #quotingCure(): string {
    return this.#hasQuoting
      ? ". A quote inside a quoted cell must be escaped: mend the row, or skip it with onError"
      : ". If no cell of the table is in quotes, pass quotes: []";
  }

  #rejectLength(isInQuote: boolean): void {
    const cause = isInQuote ? ". The quote that opens here may never be closed" : "";
    const { code, problem } = tooLong(this.#maxLength, this.lineNumber, cause);
    this.#reject(code, problem, isInQuote);
  }

  #reject(code: Flaw["code"], problem: string, isInQuote: boolean): void {
    this.flaw ??= { code, problem, lineNumber: this.lineNumber, ...(isInQuote && this.#opening) };
  }
}
