// The ways to find a separator. What becomes of the text between them is in pieces.ts.
import {
  badArgument,
  CharSet,
  checkInteger,
  checkText,
  checkWellFormed,
  codeAt,
  findText,
  type Text,
  toBytes,
  toText,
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
  // A string has a byte only where it has an ASCII character.
  if (typeof given === "number")
    checkInteger(fn, "delimiter", given, 0, typeof s === "string" ? 0x7f : 0xff);
  return textFor(fn, s, "delimiter", typeof given === "number" ? Uint8Array.of(given) : given);
}

export class Exactly implements Separators {
  readonly #s: Text;
  readonly #delimiter: Text;

  constructor(s: Text, delimiter: Text) {
    this.#s = s;
    this.#delimiter = delimiter;
  }

  find(from: number): number {
    const s = this.#s;
    return typeof s === "string"
      ? findText(s, this.#delimiter as string, from)
      : memmem(s, this.#delimiter, from);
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

const SPACES: CharSet = /* @__PURE__ */ new CharSet(" \t\n\v\f\r");

export function spaces(fn: string, s: Text): Separators {
  checkText(fn, "s", s);
  return new AnyOf(s, SPACES);
}
