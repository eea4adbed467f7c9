import type { ScanResult } from "./scan-result.js";
import { Scanner } from "./scanner.js";

/** The one scanner of descriptor 0. It does nothing until it is used. */
export const stdin: Scanner = /* @__PURE__ */ new Scanner(0);

/**
 * `stdin.scanf`: the values of a format from standard input, or `null` at its end.
 *
 * @example
 * ```ts
 * import { scanf } from "@ft/scanf";
 *
 * for (let row = scanf("%s"); row; row = scanf("%s")) console.log(row[0]);
 * ```
 */
export function scanf<F extends string>(format: F): ScanResult<F> | null {
  return stdin.scanf(format);
}
