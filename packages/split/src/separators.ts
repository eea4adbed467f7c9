// The ways to find a separator. What becomes of the text between them is in pieces.ts.
import {
  badArgument,
  type CharSet,
  checkInteger,
  checkText,
  checkWellFormed,
  codeAt,
  findText,
  isSpace,
  type Text,
  toBytes,
  toText,
  unitAt,
  unitCount,
} from "@ft/internal";
import { memmem } from "@ft/mem";

/** What is looked for. Its `length` is that of the separator that was found last, and never 0. */
export interface Sought {
  readonly length: number;
}

/** Where the first separator from `from` on starts, or -1. */
export type Search<S extends Sought> = (s: Text, sought: S, from: number) => number;

/** Non-empty text, in the kind of `s`. */
export function textFor(fn: string, s: Text, name: string, given: Text): Text {
  checkText(fn, "s", s);
  const text = (typeof s === "string" ? toText : toBytes)(fn, name, given);
  if (text.length === 0) throw badArgument(fn, name, "non-empty", given, true);
  if (typeof text === "string") checkWellFormed(fn, name, text);
  return text;
}

/** A delimiter, which may also be given as a byte, in the kind of `s`. */
export function delimiterFor(fn: string, s: Text, given: Text | number): Text {
  // A string has a byte only where it has an ASCII character.
  if (typeof given === "number")
    checkInteger(fn, "delimiter", given, 0, typeof s === "string" ? 0x7f : 0xff);
  return textFor(fn, s, "delimiter", typeof given === "number" ? new Uint8Array([given]) : given);
}

/** The offset of the first `part` from `from` on, or -1. It is of the kind of `s`. */
export function find(s: Text, part: Text, from: number): number {
  return typeof s === "string" ? findText(s, part as string, from) : memmem(s, part, from);
}

export function findAny(s: Text, sought: { set: CharSet; length: number }, from: number): number {
  for (let at = from; at < s.length; ) {
    const code = codeAt(s, at);
    if (sought.set.has(code)) {
      sought.length = unitCount(code);
      return at;
    }
    at += unitCount(code);
  }
  return -1;
}

/** Finds one character of C's white space. */
export function findSpace(s: Text, _space: " ", from: number): number {
  const at = endOfRun(s, from, false);
  return at < s.length ? at : -1;
}

/** The offset after the run of white space, or of anything else, that starts at `from`. */
export function endOfRun(s: Text, from: number, ofSpaces: boolean): number {
  let at = from;
  while (at < s.length && isSpace(unitAt(s, at)) === ofSpaces) at++;
  return at;
}
