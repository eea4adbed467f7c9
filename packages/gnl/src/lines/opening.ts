import { compressionOf, readBom } from "@ft/encoding";
import { compressed, type Fault } from "./diagnose.js";
import { checkHead, type EncodingCheck, encodingCheckFor } from "./encoding-check.js";
import { checkRangeable, type Format, formatOf } from "./format.js";
import type { LineRules } from "./rules.js";

/** How much of a file's start is looked at by a reader that begins further on. */
export const HEAD_SIZE = 512;

/** What the first bytes of an input decide. */
export interface Opening {
  format: Format;
  /** Where to cut from: past the byte-order mark, or just before `start`. */
  position: number;
  /** Set unless the encoding was given. */
  encodingCheck: EncodingCheck | null;
  /** The compressed format that the bytes look like. */
  compression: string | null;
  /** A sign that the whole input is not what it is taken for. */
  fault: Fault | null;
}

/** Reads the opening from the input's first bytes, or returns `null` if it needs more of them. */
export function openingOf(head: Uint8Array, isAll: boolean, rules: LineRules): Opening | null {
  const { encoding, notation } = rules;
  const bom = readBom(head, isAll, encoding);
  const compression = compressionOf(head, isAll || encoding !== undefined);
  if (bom === undefined || compression === undefined) return null;

  const format = formatOf(notation, bom.encoding);
  const encodingCheck = encoding === undefined ? encodingCheckFor(format) : null;
  let fault = compression && encoding === undefined ? compressed(compression) : null;
  const { start } = rules.cut;
  if (start === 0) return { format, position: bom.length, encodingCheck, compression, fault };

  checkRangeable(notation.fn, format, "start and end");
  if (encodingCheck && format.unit === 1)
    fault ??= checkHead(encodingCheck, { data: head, origin: 0, ended: true }, bom.length);
  // The range's first line comes after the first terminator that ends at `start` or later.
  const aligned = Math.ceil(start / format.unit) * format.unit;
  const position = Math.max(aligned - format.terminators[0].length, bom.length);
  return { format, position, encodingCheck, compression, fault };
}
