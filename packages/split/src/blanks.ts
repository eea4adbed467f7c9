// What `trim` drops: spaces, tabs, and the no-break spaces U+00A0, U+2007 and U+202F.
import { type Text, unitAt } from "@ft/internal";

/** False for nearly all text, and never for the first or the last unit of a blank. */
export function mayBeBlank(unit: number): boolean {
  return unit <= 0x20 || unit >= 0x80;
}

/** The length of the blank at `at`, or 0. */
function blankAt(s: Text, at: number): number {
  const unit = unitAt(s, at);
  if (unit === 0x20 || unit === 0x09) return 1;
  if (typeof s === "string") return unit === 0xa0 || unit === 0x2007 || unit === 0x202f ? 1 : 0;
  if (unit === 0xc2) return s[at + 1] === 0xa0 ? 2 : 0;
  return unit === 0xe2 && s[at + 1] === 0x80 && (s[at + 2] === 0x87 || s[at + 2] === 0xaf) ? 3 : 0;
}

/** Where the blanks that start at `from` end, at `to` at the latest. */
export function afterBlanks(s: Text, from: number, to: number): number {
  let at = from;
  for (let size = blankAt(s, at); size > 0 && at + size <= to; size = blankAt(s, at)) at += size;
  return at;
}

/** The length of the blank that lies from `from` on and ends at `to`, or 0. */
export function blankBefore(s: Text, from: number, to: number): number {
  for (let size = 1; size <= 3 && to - size >= from; size++)
    if (blankAt(s, to - size) === size) return size;
  return 0;
}

/** Whether `text` starts or ends with a blank. */
export function hasBlankEdge(text: string): boolean {
  return afterBlanks(text, 0, 1) > 0 || blankBefore(text, 0, text.length) > 0;
}

export function isAllBlanks(text: string): boolean {
  return afterBlanks(text, 0, text.length) === text.length;
}
