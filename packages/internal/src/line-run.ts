// The contract between a line reader and whoever can use its lines as bytes. @ft/gnl and @ft/split
// are released apart, so any version of one may meet any version of the other: a change to what is
// written here needs a new key.

/** The key of a reader's `LendRun`. A reader whose options rule runs out has none. */
export const LEND_RUN: unique symbol = /* @__PURE__ */ Symbol.for("@ft/line-run 1");

/**
 * Returns the run that holds the reader's next line, or `null` if that line is not in one. It never
 * reads and never throws, so after a `null` the borrower takes one line in the usual way, and asks again.
 */
export type LendRun = () => LineRun | null;

/**
 * Whole lines of valid UTF-8. Each ends in LF or CRLF, and has no other CR and no NUL. The reader and
 * the borrower both take lines from the front, and whoever takes one moves `used` and `usedLines`.
 */
export interface LineRun {
  /** How many bytes the lines have. A reader that is closed cuts it down to `used`. */
  readonly size: number;
  readonly isAscii: boolean;
  used: number;
  usedLines: number;
  /** All `size` bytes. Any read by any reader may overwrite them, so a borrower copies them at once. */
  view(): Uint8Array;
}
