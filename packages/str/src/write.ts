import { checkBytes, checkLimit, type Text } from "@ft/internal";
import { bzero } from "@ft/mem";
import { bytesOf, lengthOf } from "./c-string.js";

/** Writes `bytes` at `at` and NULs from there up to `end`, or nothing if that leaves `dst`. */
function put(
  fn: string,
  dst: Uint8Array,
  at: number,
  bytes: Uint8Array,
  end = at + bytes.length + 1,
): void {
  if (end > dst.length) {
    throw new RangeError(`${fn}: dst must have room for ${end} bytes, got ${dst.length}`);
  }
  dst.set(bytes, at);
  dst.fill(0, at + bytes.length, end);
}

/**
 * Copies `src` and a NUL to `dst`, and returns `dst` itself. If they do not fit, it throws a
 * `RangeError` and writes nothing.
 *
 * @example
 * ```ts
 * import { strcpy } from "@ft/str";
 *
 * strcpy(new Uint8Array(3), "hi"); // => Uint8Array.of(104, 105, 0)
 * strcpy(new Uint8Array(2), "hi"); // throws RangeError
 * ```
 */
export function strcpy<D extends Uint8Array>(dst: D, src: Text): D {
  checkBytes("strcpy", "dst", dst);
  put("strcpy", dst, 0, bytesOf("strcpy", "src", src));
  return dst;
}

/** Writes exactly `n` bytes: `src`, then NULs. As in C, a long `src` gets no NUL. Returns `dst`. */
export function strncpy<D extends Uint8Array>(dst: D, src: Text, n: number): D {
  checkBytes("strncpy", "dst", dst);
  checkLimit("strncpy", "n", n);
  put("strncpy", dst, 0, bytesOf("strncpy", "src", src, n), n);
  return dst;
}

/** Appends `src` and a NUL to the text in `dst`. Returns `dst` itself. */
export function strcat<D extends Uint8Array>(dst: D, src: Text): D {
  checkBytes("strcat", "dst", dst);
  put("strcat", dst, lengthOf(dst), bytesOf("strcat", "src", src));
  return dst;
}

/** Appends at most `n` bytes of `src`, and a NUL, to the text in `dst`. Returns `dst` itself. */
export function strncat<D extends Uint8Array>(dst: D, src: Text, n: number): D {
  checkBytes("strncat", "dst", dst);
  checkLimit("strncat", "n", n);
  put("strncat", dst, lengthOf(dst), bytesOf("strncat", "src", src, n));
  return dst;
}

/** Zeroes the text in `s`, up to its first NUL. */
export function strclr(s: Uint8Array): void {
  checkBytes("strclr", "s", s);
  bzero(s, lengthOf(s));
}

function putLimited(
  fn: string,
  dst: Uint8Array,
  src: Text,
  size: number | undefined,
  append: boolean,
): number {
  checkBytes(fn, "dst", dst);
  const limit = size === undefined ? dst.length : size;
  checkLimit(fn, "size", limit);
  const bytes = bytesOf(fn, "src", src);
  const at = append ? lengthOf(dst, limit) : 0;
  if (at < limit) put(fn, dst, at, bytes.subarray(0, limit - at - 1));
  return at + bytes.length;
}

/**
 * Copies as much of `src` as fits in `size` bytes with a NUL; `size` defaults to `dst.length`.
 * Returns the length of `src` in bytes, so a result of `size` or more means it was cut.
 *
 * @example
 * ```ts
 * import { strlcpy } from "@ft/str";
 *
 * const dst = new Uint8Array(3);
 * strlcpy(dst, "hello"); // => 5
 * dst; // => Uint8Array.of(104, 101, 0)
 * ```
 */
export function strlcpy(dst: Uint8Array, src: Text, size?: number): number {
  return putLimited("strlcpy", dst, src, size, false);
}

/**
 * Appends as much of `src` as keeps `dst`, with its NUL, within `size` bytes; `size` defaults to
 * `dst.length`. Returns the length that it tried to make. If `size` is at or below the length of
 * `dst`'s text, it writes nothing and returns `size` plus the length of `src`.
 */
export function strlcat(dst: Uint8Array, src: Text, size?: number): number {
  return putLimited("strlcat", dst, src, size, true);
}
