import { type FdWriter, writeAll } from "@ft/fd-put";
import { badArgument, checkInteger, checkWellFormed, INT_MAX } from "@ft/internal";
import type { FormatArgs } from "./format-args.js";
import { render } from "./render.js";

type Destination = number | Pick<FdWriter, "putstr">;

function print(fn: string, fd: Destination, format: string, args: unknown[]): number {
  if (typeof fd === "number") checkInteger(fn, "fd", fd, 0, INT_MAX);
  // By shape: the writer may come from another copy of @ft/fd-put.
  else if (typeof fd?.putstr !== "function")
    throw badArgument(fn, "fd", "a descriptor or an FdWriter", fd);
  const output = render(fn, format, args);
  if (typeof output === "string") checkWellFormed(fn, "the output", output);
  return typeof fd === "number" ? writeAll(fd, output) : fd.putstr(output);
}

/**
 * Formats as `sprintf` does, and writes all of it to descriptor 1. Returns the bytes written. If
 * formatting fails, nothing is. It can overtake what `process.stdout` still has queued.
 *
 * @example
 * ```ts
 * import { printf } from "@ft/printf";
 *
 * printf("%-5s|%6.2f\n", "é", 2.675); // => 14
 * ```
 */
export function printf<F extends string>(format: F, ...args: FormatArgs<F>): number {
  return print("printf", 1, format, args);
}

/** Like `printf`, to a descriptor or an `FdWriter`. */
export function printfFd<F extends string>(
  fd: Destination,
  format: F,
  ...args: FormatArgs<F>
): number {
  return print("printfFd", fd, format, args);
}
