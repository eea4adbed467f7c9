import type { Settings } from "../settings.js";
import { readBom } from "../text/bom.js";
import { disguisedHead, type Fault } from "../text/diagnose.js";
import { checkRangeable, type Format, formatOf } from "../text/format.js";

/** How much of a file's start is looked at by a reader that begins further on. */
export const HEAD_SIZE = 512;

/** What the first bytes of an input decide. */
export interface Opening {
  format: Format;
  /** Where to read from: past the byte-order mark, or just before `start`. */
  position: number;
  /** A sign, in a first line that will not be read, that the encoding is another. */
  fault: Fault | null;
}

/** Reads the opening from the input's first bytes, or gives `null` if it needs more of them. */
export function openingOf(head: Uint8Array, ended: boolean, settings: Settings): Opening | null {
  const { fn, start } = settings;
  const bom = readBom(head, ended, settings);
  if (!bom || (head.length < (start > 0 ? HEAD_SIZE : 1) && !ended)) return null;

  let { format } = settings;
  if (bom.encoding !== format.encoding) format = formatOf(fn, bom.encoding, settings.delimiter);
  if (start === 0) return { format, position: bom.length, fault: null };

  // The range's first line comes after the first terminator that ends at `start` or later.
  checkRangeable(fn, format, "start and end");
  const aligned = Math.ceil(start / format.unit) * format.unit;
  const firstLines = head.subarray(bom.length, HEAD_SIZE);
  return {
    format,
    position: Math.max(aligned - format.terminator.length, bom.length),
    fault: settings.guessing ? disguisedHead(firstLines, format.encoding) : null,
  };
}
