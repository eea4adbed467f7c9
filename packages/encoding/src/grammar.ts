// In the East Asian encodings a delimiter's bytes can be part of another character: Shift_JIS ポ is
// 83 7C, and 7C is "|". A grammar follows the bytes far enough to know where characters start.
import { eucJpTrails, pairTrails, shiftJisTrails, within } from "./lead-bytes.js";

/** A state machine over bytes. It starts in state 0. */
export interface Grammar {
  next(state: number, byte: number): number;
  /** Whether `byte`, read in `state`, starts a character and has its usual meaning. */
  starts(state: number, byte: number): boolean;
  /** The bytes that bring a new decoder into `state`, for a line that starts with `byte`. */
  resume?(state: number, byte: number): Uint8Array;
}

export const STATEFUL = "iso-2022-jp";

/** The state is the number of bytes that the current character still needs. */
function multiByte(lowestTrail: number, trailsAfter: (lead: number) => number): Grammar {
  const starts = (state: number, byte: number): boolean => state === 0 || byte < lowestTrail;
  return {
    starts,
    next: (state: number, byte: number): number =>
      starts(state, byte) ? trailsAfter(byte) : state - 1,
  };
}

/** A digit as second byte makes four bytes: state 3 awaits the third, and 2 the last digit. */
function gb18030(): Grammar {
  const isDigit = (byte: number): boolean => within(byte, 0x30, 0x39);
  const starts = (state: number, byte: number): boolean =>
    state === 0 ||
    !(state === 3 ? pairTrails(byte) : isDigit(byte) || (state === 1 && byte >= 0x40));
  return {
    starts,
    next(state: number, byte: number): number {
      if (starts(state, byte)) return pairTrails(byte);
      if (state === 1) return isDigit(byte) ? 3 : 0;
      return state === 3 ? 2 : 0;
    },
  };
}

const ESCAPE = 0x1b;
const ASCII = 0;
const ROMAN = 1;
const KATAKANA = 2;
const TWO_BYTE = 3;
const AFTER_ESCAPE = 4;
const AFTER_PARENTHESIS = 5;
const AFTER_DOLLAR = 6;

/** Escape sequences choose a character set. Only ASCII and Roman last past a CR or an LF. */
function iso2022jp(): Grammar {
  return {
    starts: (state: number, byte: number): boolean => state <= ROMAN || byte < 0x21,
    next(state: number, byte: number): number {
      if (byte === ESCAPE) return AFTER_ESCAPE;
      if (state === ROMAN) return ROMAN;
      if (byte === 0x0a || byte === 0x0d) return ASCII;
      if (state === AFTER_ESCAPE) return byte === 0x24 ? AFTER_DOLLAR : AFTER_PARENTHESIS;
      if (state === AFTER_DOLLAR) return TWO_BYTE;
      if (state !== AFTER_PARENTHESIS) return state;
      if (byte === 0x49) return KATAKANA;
      return byte === 0x4a ? ROMAN : ASCII;
    },
    resume(state: number, byte: number): Uint8Array {
      // Two escape sequences in a row are invalid.
      if (byte === ESCAPE || !within(state, ROMAN, TWO_BYTE)) return new Uint8Array(0);
      if (state === TWO_BYTE) return Uint8Array.of(ESCAPE, 0x24, 0x42);
      return Uint8Array.of(ESCAPE, 0x28, state === ROMAN ? 0x4a : 0x49);
    },
  };
}

function grammarOf(encoding: string): Grammar | null {
  switch (encoding) {
    case "shift_jis":
      return multiByte(0x40, shiftJisTrails);
    case "big5":
      return multiByte(0x40, pairTrails);
    case "euc-kr":
      return multiByte(0x41, pairTrails);
    case "euc-jp":
      return multiByte(0xa1, eucJpTrails);
    case "gbk":
    case "gb18030":
      return gb18030();
    case STATEFUL:
      return iso2022jp();
    default:
      return null;
  }
}

/** The grammar needed to find `terminator` in `encoding`, or `null` if every match is one. */
export function grammarFor(encoding: string, terminator: Uint8Array): Grammar | null {
  const grammar = grammarOf(encoding);
  if (!grammar || grammar.resume) return grammar;
  return terminator.every((byte) => byte < 0x80 && grammar.starts(1, byte)) ? null : grammar;
}
