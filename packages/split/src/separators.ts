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

export interface Separators {
  /** Where the first separator from `from` on starts, or -1. */
  find(from: number): number;
  /** Where the separator that starts at `at` ends. */
  endOf(at: number): number;
}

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
  if (typeof given !== "number") return textFor(fn, s, "delimiter", given);
  // A string has a byte only where it has an ASCII character.
  checkInteger(fn, "delimiter", given, 0, typeof s === "string" ? 0x7f : 0xff);
  return textFor(fn, s, "delimiter", Uint8Array.of(given));
}

/** The offset of the first `part` from `from` on, or -1. It is of the kind of `s`. */
export function find(s: Text, part: Text, from: number): number {
  return typeof s === "string" ? findText(s, part as string, from) : memmem(s, part, from);
}

export class Exactly implements Separators {
  readonly #s: Text;
  readonly #delimiter: Text;

  constructor(s: Text, delimiter: Text) {
    this.#s = s;
    this.#delimiter = delimiter;
  }

  find(from: number): number {
    return find(this.#s, this.#delimiter, from);
  }

  endOf(at: number): number {
    return at + this.#delimiter.length;
  }
}

export class AnyOf implements Separators {
  readonly #s: Text;
  readonly #set: CharSet;

  constructor(s: Text, set: CharSet) {
    this.#s = s;
    this.#set = set;
  }

  find(from: number): number {
    const s = this.#s;
    for (let at = from; at < s.length; at = this.endOf(at))
      if (this.#set.has(codeAt(s, at))) return at;
    return -1;
  }

  endOf(at: number): number {
    return at + unitCount(codeAt(this.#s, at));
  }
}

/** Each run of C's white space. */
export class Spaces implements Separators {
  readonly #s: Text;

  constructor(fn: string, s: Text) {
    checkText(fn, "s", s);
    this.#s = s;
  }

  find(from: number): number {
    const at = endOfRun(this.#s, from, false);
    return at < this.#s.length ? at : -1;
  }

  endOf(at: number): number {
    return endOfRun(this.#s, at + 1, true);
  }
}

/** The offset after the run of white space, or of anything else, that starts at `from`. */
export function endOfRun(s: Text, from: number, ofSpaces: boolean): number {
  let at = from;
  while (at < s.length && isSpace(unitAt(s, at)) === ofSpaces) at++;
  return at;
}
