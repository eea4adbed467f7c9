import { checkBytes, checkInteger, joinBytes } from "@ft/internal";
import { countOf, view } from "./block.js";

function allocate(size: number): Uint8Array | null {
  try {
    return new Uint8Array(size);
  } catch {
    return null;
  }
}

/**
 * `count * size` new zero bytes, or `null` if that overflows or cannot be allocated.
 *
 * @example
 * ```ts
 * import { calloc } from "@ft/mem";
 *
 * calloc(0, 2 ** 60); // => new Uint8Array(0)
 * calloc(2 ** 40, 2 ** 40); // => null
 * ```
 */
export function calloc(count: number, size: number): Uint8Array | null {
  checkInteger("calloc", "count", count, 0, Infinity);
  checkInteger("calloc", "size", size, 0, Infinity);
  return allocate(count * size);
}

/**
 * A copy of `s`, cut or padded with zeros to `size` bytes, or `null` if that cannot be allocated.
 * `s` is left as it was, and may be `null`, as in C.
 */
export function realloc(s: Uint8Array | null, size: number): Uint8Array | null {
  if (s !== null) checkBytes("realloc", "s", s);
  checkInteger("realloc", "size", size, 0, Infinity);
  const block = allocate(size);
  if (s !== null) block?.set(view(s, 0, Math.min(size, s.length)));
  return block;
}

/** A copy of the first `n` bytes of `s`. Unlike `Buffer#slice`, it never shares memory. */
export function memdup(s: Uint8Array, n?: number): Uint8Array {
  return new Uint8Array(view(s, 0, countOf("memdup", s, n)));
}

/** A new array that holds the blocks end to end. With no blocks it is empty. */
export function memjoin(...blocks: Uint8Array[]): Uint8Array {
  for (const block of blocks) checkBytes("memjoin", "each block", block);
  return joinBytes(blocks);
}
