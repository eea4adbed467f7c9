// What each kind of put writes, for the plain functions and FdWriter alike.
import {
  checkText,
  checkWhole,
  integerText,
  joinBytes,
  type Text,
  toByte,
  toCharacter,
} from "@ft/internal";

export function renderChar(fn: string, c: number | string): Text {
  if (typeof c !== "number") return toCharacter(fn, "c", c);
  const byte = toByte(fn, "c", c);
  return byte < 0x80 ? String.fromCharCode(byte) : Uint8Array.of(byte);
}

export function renderLine(fn: string, s: Text): Text {
  checkText(fn, "s", s);
  return typeof s === "string" ? `${s}\n` : joinBytes([s, Uint8Array.of(0x0a)]);
}

export function renderNumber(fn: string, n: number | bigint): Text {
  checkWhole(fn, "n", n);
  return integerText(n);
}
