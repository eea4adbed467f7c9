import type { Text } from "@ft/internal";
import { renderChar, renderLine, renderNumber } from "./render.js";
import { checkFd, drain, encoded } from "./write-all.js";

const STDOUT = 1;

function put(fn: string, data: Text, fd: number): number {
  checkFd(fn, fd);
  const bytes = encoded(fn, "s", data);
  return drain(fd, bytes, bytes.length, Infinity);
}

/** Writes a number as one byte, wrapped at 256, or a character as UTF-8. Returns the bytes written. */
export function putcharFd(c: number | string, fd: number): number {
  return put("putcharFd", renderChar("putcharFd", c), fd);
}

/** Writes all of `s`, NULs too, or throws a `WriteError`. Returns the bytes written. */
export function putstrFd(s: Text, fd: number): number {
  return put("putstrFd", s, fd);
}

/**
 * Writes `s` and a line feed, in one write where the descriptor takes it. Returns the bytes written.
 *
 * @example
 * ```ts
 * import { putendlFd } from "@ft/fd-put";
 *
 * putendlFd("warning", 2); // => 8
 * ```
 */
export function putendlFd(s: Text, fd: number): number {
  return put("putendlFd", renderLine("putendlFd", s), fd);
}

/** Writes an integer in decimal, with every digit. Returns the bytes written. */
export function putnbrFd(n: number | bigint, fd: number): number {
  return put("putnbrFd", renderNumber("putnbrFd", n), fd);
}

/** `putcharFd` to descriptor 1. */
export function putchar(c: number | string): number {
  return put("putchar", renderChar("putchar", c), STDOUT);
}

/** `putstrFd` to descriptor 1. It can overtake what `process.stdout` still has queued. */
export function putstr(s: Text): number {
  return put("putstr", s, STDOUT);
}

/** `putendlFd` to descriptor 1. It can overtake what `process.stdout` still has queued. */
export function putendl(s: Text): number {
  return put("putendl", renderLine("putendl", s), STDOUT);
}

/** `putnbrFd` to descriptor 1. */
export function putnbr(n: number | bigint): number {
  return put("putnbr", renderNumber("putnbr", n), STDOUT);
}
