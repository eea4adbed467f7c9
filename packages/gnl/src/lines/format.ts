import {
  type Codec,
  codecOf,
  type FallbackCodec,
  fallbackCodecOf,
  type Grammar,
  grammarFor,
  STATEFUL,
  spell,
  unitOf,
} from "@ft/encoding";
import { badArgument, checkWellFormed, show, type Text } from "@ft/internal";
import type { DecoderClass } from "../types.js";
import { bordersOf } from "./borders.js";

export type BareCr = "end" | "data" | "end-now";

/** What the caller has said about how lines are written, apart from the encoding. */
export interface Notation {
  /** The function that was called, for messages. */
  fn: string;
  delimiter: Text | undefined;
  bareCr: BareCr;
  decoder: DecoderClass | undefined;
  /** The code page for lines that are not valid UTF-8. */
  fallback: string | undefined;
}

/** How lines are written: all that follows from an encoding and a notation. */
export interface Format {
  encoding: string;
  /** `null` for bytes. */
  codec: Codec | null;
  /** `codec` again, if it decides between two encodings, and so must see one line at a time. */
  fallback: FallbackCodec | null;
  /** The bytes in a code unit. A terminator starts only at a multiple of it. */
  unit: number;
  /** Each spelling of the delimiter, or LF's one. Only East Asian encodings have several. */
  terminators: Uint8Array[];
  /** The terminator as text, where it can be found again in decoded lines. */
  terminatorText: string | null;
  /** CR's bytes, unless there is a delimiter. */
  crBytes: Uint8Array | null;
  bareCr: BareCr;
  /** Set where only reading from the start tells whether a match is a terminator. */
  grammar: Grammar | null;
}

function terminatorsOf(
  fn: string,
  delimiter: Text,
  encoding: string,
  codec: Codec | null,
): Uint8Array[] {
  if (typeof delimiter !== "string") {
    const unit = unitOf(encoding);
    if (delimiter.length % unit === 0) return [delimiter];
    const expected = `${unit === 2 ? "an even number of" : "a multiple of 4"} bytes in ${encoding}`;
    throw badArgument(fn, "delimiter", expected, delimiter.length, true);
  }
  checkWellFormed(fn, "delimiter", delimiter);
  const spellings = spell(delimiter, encoding, codec);
  if (spellings.length > 0) return spellings;
  throw new RangeError(
    `${fn}: no bytes for ${show(delimiter)} were found in ${encoding}; give delimiter as bytes`,
  );
}

function create(notation: Notation, encoding: string): Format {
  const { fn, delimiter, bareCr, decoder, fallback: codePage } = notation;
  // A byte-order mark may have chosen UTF-16 or UTF-32, which has no use for a fallback, or its decoder.
  const fallback = codePage && encoding === "utf-8" ? fallbackCodecOf(fn, codePage, decoder) : null;
  const codec =
    encoding === "bytes"
      ? null
      : (fallback ?? codecOf(fn, encoding, codePage ? undefined : decoder));
  const terminators = terminatorsOf(fn, delimiter ?? "\n", encoding, codec);
  const text = codec?.decode(terminators[0], false);
  return {
    encoding,
    codec,
    fallback,
    unit: unitOf(encoding),
    terminators,
    terminatorText: typeof text === "string" && !text.includes("\ufffd") ? text : null,
    crBytes: delimiter === undefined ? spell("\r", encoding, codec)[0] : null,
    bareCr,
    grammar: grammarFor(encoding, terminators[0]),
  };
}

/** Programs that open many files open them alike. */
let latest: { notation: Notation; format: Format } | undefined;

export function formatOf(notation: Notation, encoding: string): Format {
  const known = latest?.format.encoding === encoding ? latest.notation : undefined;
  const isSame =
    known?.bareCr === notation.bareCr &&
    known.delimiter === notation.delimiter &&
    known.decoder === notation.decoder &&
    known.fallback === notation.fallback;
  if (!latest || !isSame) latest = { notation, format: create(notation, encoding) };
  return latest.format;
}

/** Whether one match of `bytes` can begin inside another. */
function overlapsItself(bytes: Uint8Array, unit: number): boolean {
  const borders = bordersOf(bytes);
  let overlap = borders[bytes.length];
  while (overlap % unit !== 0) overlap = borders[overlap];
  return overlap > 0;
}

/** Rejects a format in which a line's start cannot be found from the middle of a file. */
export function checkRangeable(fn: string, format: Format, what: string): void {
  let obstacle: string | undefined;
  if (format.encoding === STATEFUL) obstacle = `the stateful encoding ${STATEFUL}`;
  else if (overlapsItself(format.terminators[0], format.unit))
    obstacle = "a self-overlapping delimiter";
  else if (format.grammar || format.terminators.length > 1)
    obstacle = `a delimiter that can occur inside a ${format.encoding} character`;
  if (obstacle) {
    throw new RangeError(
      `${fn}: ${what} cannot be exact with ${obstacle}; read forwards from byte 0`,
    );
  }
}
