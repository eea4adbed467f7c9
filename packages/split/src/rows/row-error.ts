/** A row that `rows` cannot read, or a table whose header it cannot find. */
export class RowError extends Error {
  override readonly name: "RowError" = "RowError";
  readonly code:
    | "ERR_BAD_CELL"
    | "ERR_CELL_COUNT"
    | "ERR_QUOTE_NOT_CLOSED"
    | "ERR_TEXT_AFTER_QUOTE"
    | "ERR_ROW_TOO_LONG"
    | "ERR_NO_HEADER"
    | "ERR_DUPLICATE_COLUMN";
  /** The line where the row starts, from 1. For a bad quote, the line where it opened. */
  readonly lineNumber: number;
  /** The column's name if `header` has it, and otherwise its position, from 1. */
  readonly column: string | number | undefined;
  /** The cell's text. For a bad quote, it is the rest of the line from the quote on. */
  readonly cell: string | undefined;
  /**
   * The row as it stood, with LF between its lines, for a file of rejects. Of a row that is too long,
   * or whose error ends the reading, it is the lines that had been read. It is empty for a missing header.
   */
  readonly text: string;

  constructor(
    message: string,
    details: Pick<RowError, "code" | "lineNumber"> &
      Partial<Pick<RowError, "column" | "cell" | "text">> & { cause?: unknown },
  ) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.code = details.code;
    this.lineNumber = details.lineNumber;
    this.column = details.column;
    this.cell = details.cell;
    this.text = details.text ?? "";
  }
}

export type Details = ConstructorParameters<typeof RowError>[1];

/** What is wrong with a row. An error is made of it only if someone is told. */
export interface Flaw extends Details {
  problem: string;
  /** A position, from 1. */
  column?: number | undefined;
}

/** An error that reads `rows: line 3, column "price": problem`. */
export function badRow(problem: string, details: Details): RowError {
  const column = details.column === undefined ? "" : `, column ${JSON.stringify(details.column)}`;
  return new RowError(`rows: line ${details.lineNumber}${column}: ${problem}`, details);
}
