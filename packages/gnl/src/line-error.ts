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
  /**
   * What the input seems to be instead: `"code-page"` for a legacy encoding, an encoding's label
   * such as `"utf-16le"`, or a compressed format such as `"gzip"`. It is a guess.
   */
  declare readonly looksLike?: string | undefined;

  // `@ft/gnl/sync` has a copy of this class, so that it is one file. `instanceof` takes both for one.
  static {
    const brand = Symbol.for("@ft/gnl.LineError");
    Object.defineProperty(LineError.prototype, brand, { value: true });
    Object.defineProperty(LineError, Symbol.hasInstance, {
      value(this: typeof LineError, value: object): boolean {
        return this === LineError
          ? brand in Object(value)
          : {}.isPrototypeOf.call(this.prototype, value);
      },
    });
  }

  constructor(
    message: string,
    details: Pick<LineError, "code" | "lineNumber" | "offset" | "path" | "looksLike">,
  ) {
    super(message);
    this.code = details.code;
    this.lineNumber = details.lineNumber;
    this.offset = details.offset;
    if (details.path !== undefined) this.path = details.path;
    if (details.looksLike !== undefined) this.looksLike = details.looksLike;
  }
}
