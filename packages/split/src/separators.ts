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

/** A delimiter or set in the kind of `s`. */
export function inKindOf(fn: string, s: Text, name: string, given: Text | number): Text {
  checkText(fn, "s", s);
  const isString = typeof s === "string";
  if (typeof given === "number" && name === "delimiter") {
    // A string has a byte only where it has an ASCII character.
    checkInteger(fn, name, given, 0, isString ? 0x7f : 0xff);
    return isString ? String.fromCharCode(given) : Uint8Array.of(given);
  }
  const text = (isString ? toText : toBytes)(fn, name, given as Text);
  if (text.length === 0) throw badArgument(fn, name, "non-empty", given, true);
  if (typeof text === "string") checkWellFormed(fn, name, text);
  return text;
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
  readonly #inRuns: boolean;

  constructor(s: Text, set: CharSet, inRuns: boolean) {
    this.#s = s;
    this.#set = set;
    this.#inRuns = inRuns;
  }

  find(from: number): number {
    const at = this.#skip(from, false);
    return at < this.#s.length ? at : -1;
  }

  endOf(at: number): number {
    return this.#inRuns ? this.#skip(at, true) : at + unitCount(codeAt(this.#s, at));
  }

  #skip(from: number, members: boolean): number {
    let at = from;
    while (at < this.#s.length) {
      const code = codeAt(this.#s, at);
      if (this.#set.has(code) !== members) break;
      at += unitCount(code);
    }
    return at;
  }
}

const SPACES: CharSet = /* @__PURE__ */ new CharSet(" \t\n\v\f\r");

export function spaces(fn: string, s: Text): Separators {
  checkText(fn, "s", s);
  return new AnyOf(s, SPACES, true);
}
