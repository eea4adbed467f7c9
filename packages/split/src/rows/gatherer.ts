// Finds where a row ends. Each line is scanned once here, so a row of any number of lines takes
// linear time.
import { show } from "@ft/internal";
import type { Dialect } from "../dialect.js";
import { Joiner } from "../joiner.js";
import { MOST_PIECES } from "../most-pieces.js";
import { problemOf, type Quote } from "../quote.js";
import { Columns } from "../record.js";
import { leftOpen } from "./recovery.js";
import type { Details } from "./row-error.js";

const NO_QUOTING = ". If the table has no quoting, pass quotes: []";

/** What is wrong with a row. An error is made of it only if someone is told. */
export interface Flaw extends Details {
  problem: string;
  column?: number | undefined;
}

/** The lines of one row. A row with a flaw is still followed to its end, but is not kept. */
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

  constructor(dialect: Dialect, maxLength: number, lineNumber: number) {
    this.lineNumber = lineNumber;
    this.dialect = dialect;
    this.#maxLength = maxLength;
    this.#columns = new Columns<string>("", dialect);
  }

  /** Whether the row goes on in the next line. */
  get isOpen(): boolean {
    return this.#quote !== null;
  }

  /** The whole row, if it has ended and has no flaw. */
  text(): string | null {
    return this.#quote || !this.#text ? null : (this.#text.text() as string);
  }

  add(line: string, lineNumber: number): void {
    const columns = this.#columns;
    const inside = this.#quote;
    const part = inside ? `\n${line}` : line;
    this.#length += part.length;
    if (inside && this.#length > this.#maxLength) this.#refuseLength(true);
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
    if (this.#length > this.#maxLength) this.#refuseLength(fault !== null);
    if (count > MOST_PIECES) this.#refuse("ERR_ROW_TOO_LONG", "over 100 million cells", false);
    if (fault?.code === "ERR_TEXT_AFTER_QUOTE") {
      // A backslash before it was likely meant as an escape, and then so are those after it.
      const escaping = line[columns.end - 1] === "\\" ? "backslash" : fault.quote.escaping;
      this.#quote = leftOpen(line, columns.start, { ...fault.quote, escaping }, this.dialect);
      const where = lineNumber > this.#opening.lineNumber ? ` on line ${lineNumber}` : "";
      const next = line[columns.end + fault.quote.close.length];
      const other =
        ",;\t|".includes(next) && `. If that parts the cells, pass delimiter: ${show(next)}`;
      const cure = this.#cure || other || NO_QUOTING;
      const rest = this.#quote ? ". The row runs on to the next closing quote" : "";
      const problem = `${show(this.#opening.cell)} has ${problemOf(fault.code)}${where}`;
      this.#refuse(fault.code, problem + cure + rest, true);
    }
    this.#text?.add(part);
  }

  /** Notes that the input has ended inside the row. */
  end(): void {
    const code = "ERR_QUOTE_NOT_CLOSED";
    const cure = this.#cure || NO_QUOTING;
    const problem = `${show(this.#opening.cell)} has ${problemOf(code)}`;
    this.#refuse(code, `${problem}, and takes the rest of the input${cure}`, true);
  }

  #refuseLength(isInQuote: boolean): void {
    const cause = isInQuote ? ". The quote that opens here may never be closed" : "";
    const problem = `the row is longer than maxRowLength (${this.#maxLength})${cause}`;
    this.#refuse("ERR_ROW_TOO_LONG", problem, isInQuote);
  }

  #refuse(code: Flaw["code"], problem: string, isInQuote: boolean): void {
    this.flaw ??= { code, problem, lineNumber: this.lineNumber, ...(isInQuote && this.#opening) };
    this.#text = null;
  }
}
