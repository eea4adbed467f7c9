import { checkBoolean, checkOptions, checkText } from "@ft/internal";
import { match } from "./match.js";
import { directivesOf } from "./parse.js";
import type { ScanResult, ScanValue, Stored } from "./scan-result.js";
import { TextCursor } from "./text-cursor.js";

/** Options for `sscanf`. */
export interface SscanfOptions {
  /** Returns the values that were stored before the match stopped, rather than `null`. */
  partial?: boolean | undefined;
}

/**
 * The values that glibc's `sscanf` would store, or `null` unless the whole format matched. Input
 * may be left over. A literal format gives the tuple its type.
 *
 * @example
 * ```ts
 * import { sscanf } from "@ft/scanf";
 *
 * sscanf("12 apples at 0.5", "%d %s at %lf"); // => [12, "apples", 0.5]
 * sscanf("12 apples", "%d %s at %lf"); // => null
 * sscanf("12 apples", "%d %s at %lf", { partial: true }); // => [12, "apples"]
 * ```
 */
export function sscanf<F extends string>(
  input: string | Uint8Array,
  format: F,
  options?: { partial?: false | undefined },
): ScanResult<F> | null;
export function sscanf<F extends string>(
  input: string | Uint8Array,
  format: F,
  options: { partial: true },
): Stored<ScanResult<F>>;
export function sscanf<F extends string>(
  input: string | Uint8Array,
  format: F,
  options?: SscanfOptions,
): Stored<ScanResult<F>> | null;
export function sscanf(
  input: string | Uint8Array,
  format: string,
  options?: SscanfOptions,
): unknown {
  checkText("sscanf", "input", input);
  if (options !== undefined) {
    checkOptions("sscanf", options, ["partial"]);
    if (options.partial !== undefined) checkBoolean("sscanf", "partial", options.partial);
  }
  const values: ScanValue[] = [];
  const directives = directivesOf("sscanf", format);
  const isMatched = match(new TextCursor(input), directives, values) === directives.length;
  return isMatched || options?.partial ? values : null;
}
