/** A line that cannot be given. Every earlier line was, and `readLine()` goes on at the next. */
export class LineError extends Error {
  override readonly name: "LineError" = "LineError";
  readonly code: "ERR_INVALID_ENCODING" | "ERR_LINE_TOO_LONG";
  /** The line's number, counted as the reader's `lineNumber` is. */
  readonly lineNumber: number;
  /** The byte where the line starts. */
  readonly offset: number;
  /** The file that it is in, when the reader has a path. */
  declare readonly path?: string | undefined;

  constructor(
    message: string,
    details: Pick<LineError, "code" | "lineNumber" | "offset" | "path">,
  ) {
    super(message);
    this.code = details.code;
    this.lineNumber = details.lineNumber;
    this.offset = details.offset;
    if (details.path !== undefined) this.path = details.path;
  }
}
