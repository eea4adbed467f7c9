// What a failure does to a reader, synchronous or not.

import type { Fallible } from "@ft/input";
import { isOwnTimeout } from "@ft/internal";
import { LineError } from "../line-error.js";

/** Whether a caller would take `error` as one that reading can go on after. */
export function looksRecoverable(error: unknown): boolean {
  return error instanceof LineError || isOwnTimeout(error);
}

/** A loop does not call `return` when `next` throws, so there it is the last chance to close. */
export function mustClose(isRecoverable: boolean, inLoop: boolean, source: Fallible): boolean {
  return !isRecoverable || source.failed === true || (inLoop && source.releases);
}

/** What reads throw from when `error` closes a reader until `close()`, since `null` would claim the end. */
export function afterClosing(
  fn: string,
  error: unknown,
  isRecoverable: boolean,
  source: Fallible,
): unknown {
  if (!isRecoverable) return error;
  const message = source.failed
    ? `the source has failed, and gives no more: ${(error as Error).message}`
    : "the reader closed its source when a loop over it threw; to go on after an error, read with readLine()";
  return new Error(`${fn}: ${message}`, { cause: error });
}
