import { toOneByte } from "@ft/internal";
import { countOf } from "./block.js";

/** Up to this many bytes, a loop is done before the built-in would have started. */
export const LOOP_FILL = 32;

function fill(s: Uint8Array, byte: number, count: number): void {
  if (count > LOOP_FILL) {
    if (count === s.length) Uint8Array.prototype.fill.call(s, byte);
    else Uint8Array.prototype.fill.call(s, byte, 0, count);
    return;
  }
  let at = count & 3;
  for (let i = 0; i < at; i++) s[i] = byte;
  for (; at < count; at += 4) s[at] = s[at + 1] = s[at + 2] = s[at + 3] = byte;
}

/**
 * Sets the first `n` bytes of `s` to `c`: a number, which wraps to a byte, or an ASCII
 * character. Returns `s` itself.
 *
 * @example
 * ```ts
 * import { memset } from "@ft/mem";
 *
 * memset(new Uint8Array(3), 257, 2); // => Uint8Array.of(1, 1, 0)
 * ```
 */
export function memset<S extends Uint8Array>(s: S, c: number | string, n?: number): S {
  fill(s, toOneByte("memset", "c", c), countOf("memset", s, n));
  return s;
}

/** Sets the first `n` bytes of `s` to zero. */
export function bzero(s: Uint8Array, n?: number): void {
  fill(s, 0, countOf("bzero", s, n));
}
