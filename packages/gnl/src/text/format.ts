import { badArgument, checkWellFormed, show, type Text } from "@ft/internal";
import { memcmp, memjoin } from "@ft/mem";
import { encode } from "@ft/str";
import { Codec } from "./codec.js";
import { type Grammar, grammarFor, STATEFUL } from "./grammar.js";

/** How lines are written: all that follows from an encoding and a delimiter. */
export interface Format {
  encoding: string;
  /** `null` for bytes. */
  codec: Codec | null;
  /** The bytes in a code unit. A terminator starts only at a multiple of it. */
  unit: 1 | 2;
  /** The delimiter's bytes, or LF's. */
  terminator: Uint8Array;
  /** CR's bytes, where LF, CRLF and CR all end a line. */
  carriageReturn: Uint8Array | null;
  /** Set where only reading from the start tells whether a match is a terminator. */
  grammar: Grammar | null;
  /** Whether one match of the terminator can begin inside another. */
  overlaps: boolean;
  /** The terminator as text, where many lines can be decoded at once and split afterwards. */
  blockTerminator: string | null;
}

export function formatOf(fn: string, encoding: string, delimiter: Text | undefined): Format {
  const codec = encoding === "bytes" ? null : new Codec(encoding);
  const unit = encoding.startsWith("utf-16") ? 2 : 1;
  const bytesOf = (text: Text): Uint8Array =>
    typeof text === "string" ? encodeDelimiter(fn, text, encoding) : text;
  const terminator = bytesOf(delimiter ?? "\n");
  if (terminator.length % unit !== 0) {
    throw badArgument(
      fn,
      "delimiter",
      `an even number of bytes in ${encoding}`,
      terminator.length,
      true,
    );
  }
  const grammar = grammarFor(encoding, terminator);
  const overlaps = overlapsItself(terminator, unit);
  return {
    encoding,
    codec,
    unit,
    terminator,
    carriageReturn: delimiter === undefined ? bytesOf("\r") : null,
    grammar,
    overlaps,
    blockTerminator: codec && !grammar && !overlaps ? codec.decode(terminator, false) : null,
  };
}

/** Refuses a format in which a line's start cannot be found from the middle of a file. */
export function checkRangeable(fn: string, format: Format, what: string): void {
  let obstacle: string | undefined;
  if (format.encoding === STATEFUL) obstacle = `the stateful encoding ${STATEFUL}`;
  else if (format.overlaps) obstacle = "a self-overlapping delimiter";
  else if (format.grammar)
    obstacle = `a delimiter that can occur inside a ${format.encoding} character`;
  if (obstacle) {
    throw new RangeError(
      `${fn}: ${what} cannot be exact with ${obstacle}; read forwards from byte 0`,
    );
  }
}

function overlapsItself(bytes: Uint8Array, unit: number): boolean {
  for (let shift = unit; shift < bytes.length; shift += unit) {
    if (memcmp(bytes.subarray(shift), bytes, bytes.length - shift) === 0) return true;
  }
  return false;
}

function encodeDelimiter(fn: string, text: string, encoding: string): Uint8Array {
  checkWellFormed(fn, "delimiter", text);
  if (encoding === "utf-8" || encoding === "bytes") return encode(text);
  if (encoding.startsWith("utf-16")) {
    const units = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++)
      units.setUint16(2 * i, text.charCodeAt(i), encoding === "utf-16le");
    return new Uint8Array(units.buffer);
  }
  const codec = new Codec(encoding);
  const characters = [...text].map((char) => {
    const bytes = char < "\x80" ? encode(char) : searchCodePage(codec, char);
    if (bytes) return bytes;
    throw new RangeError(
      `${fn}: no bytes for ${show(char)} were found in ${encoding}; give delimiter as bytes`,
    );
  });
  return memjoin(...characters);
}

/** JavaScript has no encoder for code pages, so this tries every one and two bytes on the decoder. */
function searchCodePage(codec: Codec, char: string): Uint8Array | undefined {
  for (let code = 0x80; code <= 0xffff; code = code === 0xff ? 0x8100 : code + 1) {
    const bytes = code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code);
    if (codec.decode(bytes, true) === char) return bytes;
  }
  return undefined;
}
