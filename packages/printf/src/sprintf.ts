import { checkBytes, checkLimit } from "@ft/internal";
import { ByteOutput } from "./byte-output.js";
import type { FormatArgs } from "./format-args.js";
import { render } from "./render.js";
import { C_STYLE, type Style } from "./style.js";

export function formatText(style: Style, format: string, args: unknown[]): string {
  const output = render(style, "sprintf", format, args);
  return typeof output === "string" ? output : style.decode("sprintf", output);
}

export function formatInto(
  style: Style,
  dst: Uint8Array,
  size: number,
  format: string,
  args: unknown[],
): number {
  checkBytes("snprintf", "dst", dst);
  checkLimit("snprintf", "size", size);
  // `dst` is written last, since it may be an argument too, and a later one may be refused.
  const output = new ByteOutput(style, "snprintf", Math.min(Math.max(size - 1, 0), dst.length));
  const start = render(style, "snprintf", format, args, output) as Uint8Array;
  if (size > 0) {
    const kept = Math.min(output.length, size - 1);
    if (kept >= dst.length) {
      throw new RangeError(`snprintf: dst must have room for ${kept + 1} bytes, got ${dst.length}`);
    }
    dst.set(start);
    dst[kept] = 0;
  }
  return output.length;
}

/**
 * The text that glibc's `sprintf` gives. The compiler checks the arguments of a literal format, and
 * they are checked again at run time. Bytes from `%s` and `%c` must add up to valid UTF-8.
 *
 * @example
 * ```ts
 * import { sprintf } from "@ft/printf";
 *
 * sprintf("%05d|%#x|%.0f|%g", -42, 255, 2.5, 0.00001); // => "-0042|0xff|2|1e-05"
 * sprintf("%2$s %1$s", "world", "hello"); // => "hello world"
 * ```
 */
export function sprintf<F extends string>(format: F, ...args: FormatArgs<F>): string {
  return formatText(C_STYLE, format, args);
}

/**
 * Writes at most `size - 1` bytes of the output and a NUL to `dst`, or nothing if `size` is 0.
 * Returns the whole output's length in bytes, so a result of `size` or more means it was cut.
 * `size` is only a limit: a write that would really leave `dst` is a `RangeError`.
 *
 * @example
 * ```ts
 * import { snprintf } from "@ft/printf";
 *
 * const dst = new Uint8Array(3);
 * snprintf(dst, dst.length, "%d", 1234); // => 4
 * dst; // => Uint8Array.of(49, 50, 0)
 * ```
 */
export function snprintf<F extends string>(
  dst: Uint8Array,
  size: number,
  format: F,
  ...args: FormatArgs<F>
): number {
  return formatInto(C_STYLE, dst, size, format, args);
}
