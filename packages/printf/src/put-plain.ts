// The fast path of printfFd: the pieces go straight into the writer, and no output is built.
import type { FdWriter, WriteError } from "@ft/fd-put";
import { isWellFormed } from "@ft/internal";
import type { Program } from "./parse.js";
import type { Spec } from "./spec.js";

/** Whether formatting can neither fail nor change an argument, so that writing may begin. */
function suits(specs: Spec[], args: unknown[]): boolean {
  for (let i = 0; i < specs.length; i++) {
    const arg = args[i];
    const fits =
      specs[i].conversion === "s"
        ? typeof arg === "string" && isWellFormed(arg)
        : Number.isSafeInteger(arg);
    if (!fits) return false;
  }
  return true;
}

function putText(writer: FdWriter, text: string): number {
  if (text.length > 1) return writer.putstr(text);
  return text === "" ? 0 : writer.putchar(text);
}

/** Gives the number of bytes, or `undefined` if the call must go the ordinary way. */
export function putPlain(writer: FdWriter, program: Program, args: unknown[]): number | undefined {
  const { plain: specs, tail } = program;
  if (!specs || !suits(specs, args)) return undefined;
  let count = 0;
  try {
    for (let i = 0; i < specs.length; i++) {
      const arg = args[i];
      count += putText(writer, specs[i].before);
      count += typeof arg === "number" ? writer.putnbr(arg) : writer.putstr(arg as string);
    }
    return count + putText(writer, tail);
  } catch (error) {
    (error as WriteError).bytesWritten += count;
    throw error;
  }
}
