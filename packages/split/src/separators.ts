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

export function exactly(s: Text, delimiter: Text): Separators {
  return {
    find: (from: number): number =>
      typeof s === "string" ? findText(s, delimiter as string, from) : memmem(s, delimiter, from),
    endOf: (at: number): number => at + delimiter.length,
  };
}

export function anyOf(s: Text, set: CharSet, inRuns: boolean): Separators {
  const skip = (from: number, members: boolean): number => {
    let at = from;
    while (at < s.length) {
      const code = codeAt(s, at);
      if (set.has(code) !== members) break;
      at += unitCount(code);
    }
    return at;
  };
  return {
    find(from: number): number {
      const at = skip(from, false);
      return at < s.length ? at : -1;
    },
    endOf: (at: number): number => (inRuns ? skip(at, true) : at + unitCount(codeAt(s, at))),
  };
}

const SPACES: CharSet = /* @__PURE__ */ new CharSet(" \t\n\v\f\r");

export function spaces(fn: string, s: Text): Separators {
  checkText(fn, "s", s);
  return anyOf(s, SPACES, true);
}
