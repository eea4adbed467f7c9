import {
  Backoff,
  checkChoice,
  checkInteger,
  checkOptions,
  checkText,
  checkTimeout,
  checkWellFormed,
  errorCode,
  INT_MAX,
  type Text,
} from "@ft/internal";
import { endQuietlyIfUncaught } from "./broken-pipe.js";
import { writerFor } from "./write-some.js";

/** Options for `writeAll`. */
export interface WriteOptions {
  /**
   * How many milliseconds to wait on a full non-blocking descriptor that takes nothing, before
   * throwing `ETIMEDOUT`. By default there is no limit.
   */
  timeout?: number | undefined;
  /** Whether a lone surrogate, which has no UTF-8, throws (the default) or is written as U+FFFD. */
  invalid?: "throw" | "replace" | undefined;
}

/** What a failed write throws. */
export interface WriteError extends Error {
  /** The system's name for the failure, such as `EPIPE` or `ENOSPC`, or `ETIMEDOUT`. */
  code: string;
  /** How many bytes got through before it. */
  bytesWritten: number;
}

export function checkFd(fn: string, fd: number): void {
  checkInteger(fn, "fd", fd, 0, INT_MAX);
}

/** Checked options. `check` refuses a string that may not be written. */
export interface WriteSettings {
  timeout: number;
  check(fn: string, name: string, text: string): void;
}

/** `others` are the names of any further options that the caller takes. */
export function settingsOf(fn: string, options: WriteOptions, ...others: string[]): WriteSettings {
  checkOptions(fn, options, [...others, "timeout", "invalid"]);
  const { timeout = Infinity, invalid = "throw" } = options;
  checkTimeout(fn, timeout);
  checkChoice(fn, "invalid", invalid, ["throw", "replace"]);
  // Node's encoder replaces what is not refused.
  return { timeout, check: invalid === "throw" ? checkWellFormed : (): void => {} };
}

/** Text is encoded once, before writing, since a short write can end inside a character. */
export function encoded(
  fn: string,
  name: string,
  data: Text,
  check: WriteSettings["check"] = checkWellFormed,
): Uint8Array {
  checkText(fn, name, data);
  if (typeof data !== "string") return data;
  check(fn, name, data);
  return Buffer.from(data);
}

/** Writes the first `length` bytes, or throws a `WriteError`. */
export function drain(fd: number, bytes: Uint8Array, length: number, timeout: number): number {
  let written = 0;
  let backoff: Backoff | undefined;
  try {
    const writeSome = writerFor(fd, length);
    while (written < length) {
      const count = writeSome(fd, bytes, written, length - written);
      written += count;
      backoff = count > 0 ? undefined : (backoff ?? new Backoff(timeout));
      backoff?.sleep();
    }
  } catch (error) {
    if (errorCode(error) === "EPIPE" && (fd === 1 || fd === 2))
      endQuietlyIfUncaught(error as Error);
    throw Object.assign(error as Error, { bytesWritten: written });
  }
  return written;
}

/**
 * Writes all of `data`, a string as UTF-8, and returns the number of bytes. It goes on after a
 * short write and waits on a full pipe. Any other failure throws a `WriteError`.
 *
 * @example
 * ```ts
 * import { writeAll } from "@ft/fd-put";
 *
 * writeAll(1, "é\n", { timeout: 5000 }); // => 3
 * writeAll(1, ""); // => 0
 * ```
 */
export function writeAll(fd: number, data: Text, options: WriteOptions = {}): number {
  checkFd("writeAll", fd);
  const { timeout, check } = settingsOf("writeAll", options);
  const bytes = encoded("writeAll", "data", data, check);
  return drain(fd, bytes, bytes.length, timeout);
}
