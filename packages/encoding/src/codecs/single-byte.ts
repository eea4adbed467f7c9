// Code pages of one byte for each character, decoded by a table that the runtime supplies once.

import { type LazyKernel, lazyKernel, node } from "@ft/internal";
import { REPLACEMENT } from "../text-bytes.js";
import { type Codec, type Decoded, textOfUnits, Undecodable } from "./codec.js";
import { runtimeDecoder } from "./runtime.js";
import { BINARY, LONGEST_INPUT, TABLE_AT, UNITS_AT } from "./widen.generated.js";

/** How many bytes a program decodes before compiling the kernel is worth it. */
export const WIDEN_START_SIZE = 0x8000;

const kernelFor: LazyKernel<{ widen(length: number): number }> = /* @__PURE__ */ lazyKernel(
  BINARY,
  WIDEN_START_SIZE,
);

/** Where Node 20 and 22 differ from the Encoding Standard, besides ASCII and private characters. */
const CORRECTIONS: Record<string, Record<number, number>> = {
  "koi8-u": { 174: 0x45e, 190: 0x40e },
  "windows-1253": { 170: REPLACEMENT },
  "windows-1255": { 202: 0x5ba },
};

function tableOf(encoding: string): Uint16Array {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  // Streaming, since Node 20 otherwise reads windows-1252 as ISO-8859-1.
  const text = new (runtimeDecoder())(encoding).decode(all, { stream: true });
  return Uint16Array.from(all, (byte) => {
    const unit = byte < 0x80 ? byte : text.charCodeAt(byte);
    if (encoding === "windows-874" && unit >= 0xf8c1) return REPLACEMENT;
    return CORRECTIONS[encoding]?.[byte] ?? unit;
  });
}

function decodePlainly(table: Uint16Array, bytes: Uint8Array, replace: boolean): Decoded {
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = table[bytes[at]];
  return replace || !units.includes(REPLACEMENT)
    ? textOfUnits(units, units.length)
    : Undecodable.Invalid;
}

export function singleByte(encoding: string): Codec {
  const table = tableOf(encoding);
  const tableBytes = new Uint8Array(table.buffer);
  function decode(bytes: Uint8Array, replace: boolean): Decoded {
    const simd = node && bytes.length <= LONGEST_INPUT && kernelFor(bytes.length);
    if (!simd || !node) return decodePlainly(table, bytes, replace);
    simd.heap.set(tableBytes, TABLE_AT);
    simd.heap.set(bytes);
    if (simd.widen(bytes.length) && !replace) return Undecodable.Invalid;
    return node.Buffer.prototype.ucs2Slice.call(simd.heap, UNITS_AT, UNITS_AT + 2 * bytes.length);
  }
  return { isStandard: true, decode, decodeStart: decode };
}
