import { checkBytes, checkInteger, checkLimit, toOneByte } from "@ft/internal";
import { view } from "./block.js";
import { findByte } from "./find-byte.js";

function checkCount(fn: string, dst: Uint8Array, src: Uint8Array, n: number): void {
  if (dst.length <= src.length) checkInteger(fn, "n", n, 0, dst.length, "the length of dst");
  else checkInteger(fn, "n", n, 0, src.length, "the length of src");
}

function copy(fn: string, dst: Uint8Array, src: Uint8Array, n: number | undefined): void {
  checkBytes(fn, "dst", dst);
  checkBytes(fn, "src", src);
  if (n === undefined && src.length <= dst.length) {
    dst.set(src);
  } else {
    const count = n === undefined ? src.length : n;
    checkCount(fn, dst, src, count);
    dst.set(view(src, 0, count));
  }
}

/**
 * Copies `n` bytes, by default all of `src`, to the start of `dst`. The two may overlap. Returns
 * `dst` itself.
 *
 * @example
 * ```ts
 * import { memcpy } from "@ft/mem";
 *
 * memcpy(new Uint8Array(3), Uint8Array.of(7, 8)); // => Uint8Array.of(7, 8, 0)
 * memcpy(new Uint8Array(1), Uint8Array.of(7, 8)); // throws RangeError
 * ```
 */
export function memcpy<D extends Uint8Array>(dst: D, src: Uint8Array, n?: number): D {
  copy("memcpy", dst, src, n);
  return dst;
}

/** Does what `memcpy` does, since that is safe on overlap too. Returns `dst` itself. */
export function memmove<D extends Uint8Array>(dst: D, src: Uint8Array, n?: number): D {
  copy("memmove", dst, src, n);
  return dst;
}

/**
 * Copies `src` to `dst` through the first byte `c`, and at most `n` bytes. Returns the offset
 * after `c` in `dst`, or -1 if there was no `c`. `n` is a limit: it may exceed either array, as long
 * as the copy stops inside both.
 *
 * @example
 * ```ts
 * import { memccpy } from "@ft/mem";
 *
 * memccpy(new Uint8Array(3), Uint8Array.of(7, 8, 9), 8); // => 2
 * ```
 */
export function memccpy(dst: Uint8Array, src: Uint8Array, c: number | string, n?: number): number {
  checkBytes("memccpy", "dst", dst);
  checkBytes("memccpy", "src", src);
  if (n !== undefined) checkLimit("memccpy", "n", n);
  const limit = n ?? src.length;
  const at = findByte(src, toOneByte("memccpy", "c", c), 0, Math.min(limit, src.length));
  copy("memccpy", dst, src, at < 0 ? limit : at + 1);
  return at < 0 ? -1 : at + 1;
}
