/** Input that a `Scanner` cannot read as it was asked to. The token stays, to be read another way. */
export class ScanError extends Error {
  override readonly name: "ScanError" = "ScanError";
  /** The kind of fault, which stays the same when a message is reworded. */
  readonly code:
    | "ERR_UNEXPECTED_TOKEN"
    | "ERR_UNEXPECTED_END"
    | "ERR_OUT_OF_RANGE"
    | "ERR_INVALID_ENCODING"
    | "ERR_TOKEN_TOO_LONG"
    | "ERR_TOO_MANY_TOKENS";
  /** The token's line, from 1. */
  readonly lineNumber: number;
  /** The byte of the input where the token starts. */
  readonly offset: number;
  /** What was wanted, such as "an integer". */
  readonly expected: string;
  /** The token, or its start if it is long. It is `null` at the end of the input. */
  readonly found: string | null;

  constructor(
    message: string,
    details: Pick<ScanError, "lineNumber" | "offset" | "expected" | "found"> & {
      code?: ScanError["code"] | undefined;
    },
  ) {
    super(message);
    this.code =
      details.code ?? (details.found === null ? "ERR_UNEXPECTED_END" : "ERR_UNEXPECTED_TOKEN");
    this.lineNumber = details.lineNumber;
    this.offset = details.offset;
    this.expected = details.expected;
    this.found = details.found;
  }
}
