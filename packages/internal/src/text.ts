import { checkText } from "./check.js";
import { badArgument } from "./errors.js";

/** Text in either of its forms. A `Buffer` is a `Uint8Array`. */
export type Text = string | Uint8Array;

/** `string` for a string and `Uint8Array` for bytes. */
export type SameKind<T extends Text> = T extends string ? string : Uint8Array;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Up to this length, copying ASCII in a loop is faster than calling the encoder. */
const SHORT_TEXT = 64;

export function isWellFormed(text: string): boolean {
  return text.isWellFormed?.() ?? !/[\ud800-\udfff]/u.test(text);
}

/** `text` with U+FFFD for each lone surrogate. */
export function toWellFormed(text: string): string {
  return text.toWellFormed?.() ?? text.replace(/[\ud800-\udfff]/gu, "\ufffd");
}

/** Rejects half a surrogate pair, which has no UTF-8 and would silently become U+FFFD. */
export function checkWellFormed(fn: string, name: string, text: string): void {
  if (!isWellFormed(text)) throw badArgument(fn, name, "free of lone surrogates", text, true);
}

/** Bytes as they are, and a string as its UTF-8. */
export function toBytes(fn: string, name: string, text: Text): Uint8Array {
  checkText(fn, name, text);
  if (typeof text !== "string") return text;
  if (text.length <= SHORT_TEXT) {
    const ascii = new Uint8Array(text.length);
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) ascii[i] = text.charCodeAt(i);
    if (i === text.length) return ascii;
  }
  checkWellFormed(fn, name, text);
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

/** A string as it is, and bytes decoded as UTF-8, a byte-order mark included. */
export function toText(fn: string, name: string, text: Text): string {
  checkText(fn, name, text);
  if (typeof text === "string") return text;
  decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    // Browsers will not decode shared memory.
    return decoder.decode(text.buffer instanceof ArrayBuffer ? text : new Uint8Array(text));
  } catch (error) {
    // By name, since it may be of another realm.
    if ((error as Error).name !== "TypeError") throw error;
    throw new RangeError(`${fn}: ${name} must be valid UTF-8, got bytes that are not`);
  }
}

/** How many UTF-16 units a code point takes. */
export function unitCount(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** The one character that `c` is, or whose code point it is. */
export function toCharacter(fn: string, name: string, c: number | string): string {
  const code = typeof c === "string" ? (c.codePointAt(0) ?? -1) : c;
  const isScalar =
    Number.isInteger(code) && code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (isScalar && typeof c !== "string") return String.fromCodePoint(c);
  if (isScalar && (c as string).length === unitCount(code)) return c as string;
  const hasRightType = typeof c === "string" || typeof c === "number";
  throw badArgument(fn, name, "one character or its code", c, hasRightType);
}

/** The byte, or the whole character's code point, at an offset inside `text`. */
export function codeAt(text: Text, at: number): number {
  return typeof text === "string" ? (text.codePointAt(at) as number) : text[at];
}

/** Every digit of a whole number, where `toString` would round or use an exponent. */
export function integerText(n: number | bigint, base = 10): string {
  return (Number.isSafeInteger(n) ? n : BigInt(n)).toString(base);
}

/** A new array that holds the blocks end to end. */
export function joinBytes(blocks: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(blocks.reduce((size, block) => size + block.length, 0));
  let at = 0;
  for (const block of blocks) {
    joined.set(block, at);
    at += block.length;
  }
  return joined;
}
