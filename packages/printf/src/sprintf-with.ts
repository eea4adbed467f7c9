import {
  badArgument,
  checkChoice,
  checkFunction,
  checkInteger,
  checkOptions,
  toWellFormed,
} from "@ft/internal";
import { formatInto, formatText, type snprintf, type sprintf } from "./sprintf.js";
import { type Style, strictStyle } from "./style.js";

/** Options for `printfWith`. */
export interface PrintfSettings {
  /** What the `'` flag puts between groups of three digits. By default it puts nothing. */
  thousands?: string | undefined;
  /** What stands before a fraction. The default is `"."`. */
  decimalPoint?: string | undefined;
  /** The width that `%s` and `%c` pad by and `%s` cuts by, such as `string-width` gives. */
  measure?: ((text: string) => number) | undefined;
  /** Whether a lone surrogate, or bytes that `sprintf` cannot decode, throw (the default) or become U+FFFD. */
  invalid?: "throw" | "replace" | undefined;
}

/** The functions of `@ft/printf/format`. */
export interface Formatters {
  sprintf: typeof sprintf;
  snprintf: typeof snprintf;
}

const fn = "printfWith";

function checkedMeasure(measure: (text: string) => number): (text: string) => number {
  checkFunction(fn, "measure", measure);
  return (text): number => {
    const width = measure(text);
    checkInteger(fn, "what measure returns", width, 0, Infinity);
    return width;
  };
}

export function styleOf(settings: PrintfSettings): Style {
  checkOptions(fn, settings, ["thousands", "decimalPoint", "measure", "invalid"]);
  const { thousands = "", decimalPoint = ".", measure, invalid = "throw" } = settings;
  if (typeof thousands !== "string") throw badArgument(fn, "thousands", "a string", thousands);
  if (typeof decimalPoint !== "string" || decimalPoint === "") {
    throw badArgument(fn, "decimalPoint", "a non-empty string", decimalPoint, decimalPoint === "");
  }
  checkChoice(fn, "invalid", invalid, ["throw", "replace"]);
  const style = strictStyle({
    thousands,
    decimalPoint,
    measure: measure === undefined ? measure : checkedMeasure(measure),
  });
  if (invalid === "throw") return style;
  return {
    ...style,
    isStrict: false,
    encodable: (_, text): string => toWellFormed(text),
    decode: (_, bytes): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
  };
}

export function formattersOf(style: Style): Formatters {
  return {
    sprintf: (format, ...args) => formatText(style, format, args),
    snprintf: (dst, size, format, ...args) => formatInto(style, dst, size, format, args),
  };
}

/**
 * `sprintf` and `snprintf`, with what a C program would get from its locale.
 *
 * @example
 * ```ts
 * import { printfWith } from "@ft/printf/format";
 *
 * const { sprintf } = printfWith({ thousands: ".", decimalPoint: "," });
 * sprintf("%'.2f", 1234.5); // => "1.234,50"
 * ```
 */
export function printfWith(settings: PrintfSettings = {}): Formatters {
  return formattersOf(styleOf(settings));
}
