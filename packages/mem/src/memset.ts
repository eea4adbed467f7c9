import { toByte } from "@ft/internal";
import { countOf } from "./block.js";

/** Up to this many bytes, a loop is done before the built-in would have started. */
export const LOOP_FILL = 32;

function fill(s: Uint8Array, byte: number, count: number): void {
  if (count <= LOOP_FILL) for (let i = 0; i < count; i++) s[i] = byte;
  else Uint8Array.prototype.fill.call(s, byte, 0, count);
}

/**
 * Sets the first `n` bytes of `s` to `c`, which wraps to a byte. Returns `s` itself.
 *
 * @example
 * ```ts
 * import { memset } from "@ft/mem";
 *
 * memset(new Uint8Array(3), 257, 2); // => Uint8Array.of(1, 1, 0)
 * ```
 */
export function memset<S extends Uint8Array>(s: S, c: number, n?: number): S {
  fill(s, toByte("memset", "c", c), countOf("memset", s, n));
  return s;
}

/** Sets the first `n` bytes of `s` to zero. */
export function bzero(s: Uint8Array, n?: number): void {
  fill(s, 0, countOf("bzero", s, n));
}
