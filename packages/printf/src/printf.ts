import { type FdWriter, writeAll } from "@ft/fd-put";
import { badArgument, checkInteger, INT_MAX, OWN_PUTSTR } from "@ft/internal";
import type { FormatArgs } from "./format-args.js";
import { putPlain } from "./put-plain.js";
import { render } from "./render.js";
import { C_STYLE, type Style } from "./style.js";

export type Destination = number | Pick<FdWriter, "putstr">;

/** By shape: the writer may come from another copy of @ft/fd-put. */
function isFdWriter(writer: Pick<FdWriter, "putstr">): writer is FdWriter {
  return (writer as { [OWN_PUTSTR]?: unknown })[OWN_PUTSTR] === writer.putstr;
}

export function print(
  style: Style,
  fn: string,
  fd: Destination,
  format: string,
  args: unknown[],
): number {
  if (typeof fd === "number") checkInteger(fn, "fd", fd, 0, INT_MAX);
  else if (typeof fd?.putstr !== "function")
    throw badArgument(fn, "fd", "a descriptor or an FdWriter", fd);
  const writer = typeof fd !== "number" && isFdWriter(fd) ? fd : null;
  const count = writer ? putPlain(writer, style.programOf(fn, format), args) : undefined;
  if (count !== undefined) return count;

  let output = render(style, fn, format, args);
  // An FdWriter has a setting of its own for what the style would refuse.
  if (typeof output === "string" && !(writer && style.isStrict))
    output = style.encodable(fn, output);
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
  return print(C_STYLE, "printf", 1, format, args);
}

/** Like `printf`, to a descriptor or an `FdWriter`. */
export function printfFd<F extends string>(
  fd: Destination,
  format: F,
  ...args: FormatArgs<F>
): number {
  return print(C_STYLE, "printfFd", fd, format, args);
}
