// What a failure does to a reader, synchronous or not.
import { isOwnTimeout } from "@ft/internal";
import { LineError } from "../line-error.js";

/** Whether reading can go on after `error` with nothing lost. */
function isRecoverable(error: unknown): boolean {
  return error instanceof LineError || isOwnTimeout(error);
}

/** A loop does not call `return` when `next` throws, so there it is the last chance to close. */
export function mustClose(error: unknown, inLoop: boolean, source: { close?: unknown }): boolean {
  return !isRecoverable(error) || (inLoop && source.close !== undefined);
}

/** What later reads throw once `error` has closed a reader, since `null` would claim the end. */
export function afterClosing(fn: string, error: unknown): unknown {
  if (!isRecoverable(error)) return error;
  const message = `${fn}: the reader closed its source when a loop over it threw; to go on after an error, read with readLine()`;
  return new Error(message, { cause: error });
}
