/** Input that a `Scanner` cannot read as it was asked to. The token stays, to be read another way. */
export class ScanError extends Error {
  override readonly name: "ScanError" = "ScanError";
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
    details: Pick<ScanError, "lineNumber" | "offset" | "expected" | "found">,
  ) {
    super(message);
    this.lineNumber = details.lineNumber;
    this.offset = details.offset;
    this.expected = details.expected;
    this.found = details.found;
  }
}
