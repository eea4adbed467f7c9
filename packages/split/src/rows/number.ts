// A "number" cell: a decimal with an optional sign and exponent, and nothing else.
import { POWERS_OF_TEN, show, type Text } from "@ft/internal";
import { hasBlankEdge } from "../blanks.js";

export interface Notation {
  readonly decimalPoint: string;
  /** `""` for none. */
  readonly thousands: string;
  readonly trim: boolean;
}

/** Any run of this many digits is exactly a double. */
export const EXACT_DIGITS = 15;

/**
 * The value of a few digits, with a minus sign and the unit `point` at most, or else NaN. The digits
 * and the power of ten are both exact, so the one division rounds correctly.
 */
export const quickNumber = (s: Text, start: number, end: number, point: number): number => {
  if (start === end) return NaN;
  // Arithmetic in place of a branch, which a column of mixed signs would mispredict.
  const minus = +((typeof s === "string" ? s.charCodeAt(start) : s[start]) === 0x2d);
  let digits = 0;
  let pointAt = -1;
  for (let at = start + minus; at < end; at++) {
    const unit = typeof s === "string" ? s.charCodeAt(at) : s[at];
    if (unit >= 0x30 && unit <= 0x39) digits = digits * 10 + (unit - 0x30);
    else if (unit === point && pointAt < 0) pointAt = at;
    else return NaN;
  }
  const count = end - start - minus - (pointAt < 0 ? 0 : 1);
  if (count === 0 || count > EXACT_DIGITS) return NaN;
  return (1 - 2 * minus) * (digits / POWERS_OF_TEN[pointAt < 0 ? 0 : end - 1 - pointAt]);
};

/** No double has more digits before its point. */
const MOST_GROUPS = 103;

/** `text` as JavaScript writes it, or `null` if it is not a decimal in this notation. */
function plainDecimal(
  given: string,
  { decimalPoint, thousands }: Omit<Notation, "trim">,
): string | null {
  const signed = given.replace(/(?<=^|[eE])\u2212/g, "-");
  const text = thousands === " " ? signed.replace(/[\u00a0\u2007\u202f]/g, " ") : signed;
  let plain = /^[+-]?\d*/.exec(text)?.[0] ?? "";
  let at = plain.length;
  // A first group that starts with 0, as in "0,125", can only be the whole part of a fraction.
  const mayGroup = thousands !== "" && /^[+-]?[1-9]\d{0,2}$/.test(plain);
  for (let i = 0; mayGroup && i < MOST_GROUPS && text.startsWith(thousands, at); i++) {
    const group = text.slice(at + thousands.length, at + thousands.length + 4);
    if (!/^\d{3}(?!\d)/.test(group)) break;
    plain += group.slice(0, 3);
    at += thousands.length + 3;
  }
  const hasPoint = text.startsWith(decimalPoint, at);
  const rest = text.slice(hasPoint ? at + decimalPoint.length : at);
  if (!/^\d*(?:[eE][+-]?\d+)?$/.test(rest)) return null;
  plain += hasPoint ? `.${rest}` : rest;
  return /^[+-]?\.?\d/.test(plain) ? plain : null;
}

function isPastExact(plain: string): boolean {
  const digits = /^[+-]?0*([1-9]\d*)(?:\.0*)?$/.exec(plain)?.[1] ?? "";
  return digits.length > 16 || (digits.length === 16 && digits > "9007199254740992");
}

/** The options that would read `text`. Those that keep the decimal point come first. */
function notationsFor(text: string, given: Notation): string[] {
  return (given.decimalPoint === "," ? [",", "."] : [".", ","]).flatMap((decimalPoint) => {
    const thousands = ["", ",", ".", " ", "'", "\u2019", "\u2009"].find(
      (each) => each !== decimalPoint && plainDecimal(text, { decimalPoint, thousands: each }),
    );
    if (thousands === undefined) return [];
    const options = thousands ? [`thousands: "${thousands.replace("\u2009", "\\u2009")}"`] : [];
    if (decimalPoint !== given.decimalPoint) {
      if (!text.includes(decimalPoint) && thousands !== given.decimalPoint) return [];
      options.push(`decimalPoint: "${decimalPoint}"`);
    }
    return options.join(" and ") || [];
  });
}

const BY_FUNCTION = "Read the column with a function, or skip such rows with onError";
/** Characters that cannot be seen, or that look like a space, a minus or a digit. */
const DECEPTIVE = "(?![ -~])[\\p{Z}\\p{C}\\p{Pd}\\p{N}]";
/** A cell with one of these has a value, which `missing` would lose. */
const NUMERAL = "\\p{N}|^[+-]?(inf|infinity|\\u221e)$";

/** A sentence on the options that would read `text`, or else on how to go on. */
function cureFor(text: string, given: Notation, isNullable: boolean): string {
  if (hasBlankEdge(text)) {
    return given.trim
      ? `It has spaces inside its quotes, which trim keeps. ${BY_FUNCTION}`
      : "It has spaces around it: pass trim: true";
  }
  const notations = notationsFor(text, given);
  if (notations.length > 0) return `To read it, pass ${notations.join(", or ")}`;
  if (/^'[^']+'$/.test(text)) return `If the table has single quotes, pass quotes: ["'"]`;
  if (!new RegExp(NUMERAL, "iu").test(text) || text.startsWith("#")) {
    const type = isNullable ? "" : 'use "number?" and ';
    return `To read it as null, ${type}pass missing: [${show(text)}]; or skip such rows with onError`;
  }
  const odd = new RegExp(DECEPTIVE, "u").exec(text)?.[0].codePointAt(0);
  if (odd === undefined) return BY_FUNCTION;
  return `It has the character U+${odd.toString(16).toUpperCase().padStart(4, "0")}. ${BY_FUNCTION}`;
}

/** The value of `text`, or the end of a sentence that says why it has none. */
export function numberOrProblem(
  text: string,
  notation: Notation,
  isNullable: boolean,
): number | string {
  if (text === "")
    return 'is not a number. To read an empty cell as null, use "number?"; to skip its row, onError';
  const plain = plainDecimal(text, notation);
  if (plain === null) return `is not a number. ${cureFor(text, notation, isNullable)}`;
  if (isPastExact(plain)) return 'is past 2^53, and would lose digits. Read the column as "text"';
  const value = Number(plain);
  return Number.isFinite(value) ? value : "is too large for a number";
}
