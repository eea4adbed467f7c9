import { print, type printf, type printfFd } from "./printf.js";
import { type Formatters, formattersOf, type PrintfSettings, styleOf } from "./sprintf-with.js";

/** The functions of `@ft/printf`. */
export interface Printers extends Formatters {
  printf: typeof printf;
  printfFd: typeof printfFd;
}

/**
 * The four functions, with what a C program would get from its locale. Make them once, since each
 * set has its own cache of formats.
 *
 * @example
 * ```ts
 * import { printfWith } from "@ft/printf";
 *
 * const { sprintf } = printfWith({ thousands: "," });
 * sprintf("%'10d", 1234567); // => " 1,234,567"
 * ```
 */
export function printfWith(settings: PrintfSettings = {}): Printers {
  const style = styleOf(settings);
  return {
    ...formattersOf(style),
    printf: (format, ...args) => print(style, "printf", 1, format, args),
    printfFd: (fd, format, ...args) => print(style, "printfFd", fd, format, args),
  };
}
