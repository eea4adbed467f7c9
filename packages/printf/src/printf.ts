import { type FdWriter, writeAll } from "@ft/fd-put";
import { badArgument, checkInteger, INT_MAX, OWN_PUTS, type Text } from "@ft/internal";
import type { FormatArgs } from "./format-args.js";
import { putPlain } from "./put-plain.js";
import { render } from "./render.js";
import { C_STYLE, type Style } from "./style.js";

export type Destination = number | Pick<FdWriter, "putstr">;

/** By shape: the writer may come from another copy of @ft/fd-put. */
type Marked = FdWriter & { [OWN_PUTS]?: Pick<FdWriter, "putchar" | "putnbr" | "putstr"> };

/** Whatever a writer has replaced, it sees the output only as one call of `putstr`. */
function printTo(
  style: Style,
  fn: string,
  writer: Marked,
  format: string,
  args: unknown[],
): number {
  const own = writer[OWN_PUTS];
  const hasOwnPutstr = own !== undefined && own.putstr === writer.putstr;
  if (hasOwnPutstr && own.putnbr === writer.putnbr && own.putchar === writer.putchar) {
    const count = putPlain(writer, style.programOf(fn, format), args);
    if (count !== undefined) return count;
  }
  const output = render(style, fn, format, args);
  // An FdWriter has a setting of its own for what the style would refuse.
  return writer.putstr(hasOwnPutstr && style.isStrict ? output : encodable(style, fn, output));
}

function encodable(style: Style, fn: string, output: Text): Text {
  return typeof output === "string" ? style.encodable(fn, output) : output;
}

export function print(
  style: Style,
  fn: string,
  fd: Destination,
  format: string,
  args: unknown[],
): number {
  if (typeof fd === "number") {
    checkInteger(fn, "fd", fd, 0, INT_MAX);
    return writeAll(fd, encodable(style, fn, render(style, fn, format, args)));
  }
  if (typeof fd?.putstr !== "function")
    throw badArgument(fn, "fd", "a descriptor or an FdWriter", fd);
  return printTo(style, fn, fd as Marked, format, args);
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
