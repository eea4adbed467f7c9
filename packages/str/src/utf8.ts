import { badArgument, checkBytes, toBytes, toText } from "@ft/internal";
import { nativeDecode } from "./utf8-native.js";

/** The UTF-8 of `text`, in a new array. A lone surrogate has none, and is a `RangeError`. */
export function encode(text: string): Uint8Array {
  if (typeof text !== "string") throw badArgument("encode", "text", "a string", text);
  return toBytes("encode", "text", text);
}

/**
 * The whole array read as UTF-8: NULs and a byte-order mark are kept. Invalid bytes are a
 * `RangeError`.
 *
 * @example
 * ```ts
 * import { decode } from "@ft/str";
 *
 * decode(Uint8Array.of(0xc3, 0xa9, 0)); // => "é\0"
 * decode(Uint8Array.of(0xe9)); // throws RangeError
 * ```
 */
export function decode(bytes: Uint8Array): string {
  checkBytes("decode", "bytes", bytes);
  return nativeDecode(bytes) ?? toText("decode", "bytes", bytes);
}
