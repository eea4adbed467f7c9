// What is wrong with a line: the fault, its likely cause, and the option that mends it.

import {
  findWideNewline,
  isUnicode,
  LONGEST_LOOK,
  narrowSign,
  packedSign,
  readBom,
  type Sign,
  unitOf,
  widthOfNewline,
} from "@ft/input";
import { Undecodable } from "./codecs/codec.js";
import type { Format } from "./format.js";

export interface Fault {
  code: "ERR_INVALID_ENCODING" | "ERR_LINE_TOO_LONG";
  /** The rest of the sentence that starts "line 3 (at byte 70)". */
  cause: string;
  cure: string;
  /** For a caller that has no `delimiter`, `longLine` or `tidy` to offer. */
  basicCure?: string;
  looksLike?: string | undefined;
}

const REPLACE = 'invalid: "replace" to read U+FFFD for the bad bytes';
const APART = "read each part by itself";

function invalid(cause: string, cure: string, looksLike?: string): Fault {
  return { code: "ERR_INVALID_ENCODING", cause, cure, looksLike };
}

const faultOf = ({ cause, looksLike }: Sign, cure: string): Fault =>
  invalid(cause, cure, looksLike);

/** So many NULs at the start of a line are no text. */
const NUL_RUN = 16;

/** `start` is the line's first bytes, up to the limit. */
export function tooLong(maxLineBytes: number, start: Uint8Array): Fault {
  const code = "ERR_LINE_TOO_LONG";
  const fault = `is longer than maxLineBytes (${maxLineBytes}).`;
  if (start.length >= NUL_RUN && start.subarray(0, NUL_RUN).every((byte) => byte === 0)) {
    return {
      code,
      cause: `${fault} It starts with a run of NULs, as a log does that was truncated under its writer`,
      cure: "pass tidy: true to drop them",
      basicCure: "use readLines with tidy: true to drop them",
    };
  }
  return {
    code,
    cause: `${fault} The input may be binary, or end its lines another way`,
    cure: 'check delimiter, raise maxLineBytes, or set longLine to "skip" or "truncate"',
    basicCure:
      "raise maxLineBytes, or use readLines, which also ends a line at CR and can skip long ones",
  };
}

export function packed(packing: string): Fault {
  const cures: Record<string, string> = {
    gzip: "read it with readFiles, or pipe it through zlib.createGunzip()",
    zstd: "only readFiles unpacks it, from Node 22.15 on",
  };
  return faultOf(packedSign(packing), cures[packing] ?? "unpack it first");
}

export function unmarked(sign: Sign): Fault {
  const { looksLike, isMix } = sign;
  const other = looksLike.slice(0, 6) + (looksLike.endsWith("le") ? "be" : "le");
  const cure = `pass encoding: "${looksLike}" (or else "${other}"), or "utf-8" to read NULs as data`;
  return faultOf(sign, isMix ? `${APART}. If they are not, ${cure}` : cure);
}

export function appendedUtf8({ encoding, unit }: Format): Fault {
  return faultOf(
    narrowSign(unit),
    `${APART}, or pass encoding: "${encoding}" to read it all as that`,
  );
}

/** A line that does not decode, and what is known of its surroundings. */
export interface BadLine {
  reason: Undecodable;
  bytes: Uint8Array;
  /** Whether the input ends with it, and without a terminator. */
  isUnfinished: boolean;
  /** The input around it, as far as that is at hand, and where the line starts in that. */
  around: Uint8Array;
  from: number;
  /** The offset in the input of `around[0]`. */
  origin: number;
}

function wideCause({ around: data, from, origin }: BadLine): Fault | null {
  const mark = readBom(data.subarray(from), true, undefined)?.encoding ?? "";
  if (unitOf(mark) > 1) {
    const name = mark.slice(0, 6).toUpperCase();
    const cause = `has a ${name} byte-order mark`;
    return origin + from === 0
      ? invalid(cause, "leave encoding out", mark)
      : invalid(`${cause}, so the input is a mix of UTF-8 and ${name}`, APART, mark);
  }
  const sign = findWideNewline({ data, origin, ended: true }, from, from + LONGEST_LOOK);
  return sign && unmarked(sign);
}

/** Why a line does not decode. `packing` is what the input's first bytes look like. */
export function undecodable(line: BadLine, format: Format, packing: string | null): Fault {
  const { encoding, codec } = format;
  const fault = `is not valid ${encoding}.`;
  if (packing) return packed(packing);
  if (line.reason === Undecodable.NotInTable) {
    return invalid(
      `has a character that this runtime's ${encoding} table lacks`,
      "pass a complete TextDecoder as decoder, such as that of @exodus/bytes",
    );
  }
  const wide = encoding === "utf-8" && wideCause(line);
  if (wide) return invalid(`${fault} It ${wide.cause}`, wide.cure, wide.looksLike);
  const check = `check encoding${isUnicode(encoding) ? "" : " (or pass decoder, if the runtime's table is at fault)"}`;
  const codePage = 'pass its encoding, such as "windows-1252"';
  if (line.isUnfinished && typeof codec?.decodeStart(line.bytes, false) === "string") {
    // Most small letters of the Latin code pages start a character of three or four bytes.
    const mayBeLatin = encoding === "utf-8" && line.bytes[line.bytes.length - 1] >= 0xe0;
    const otherwise = mayBeLatin
      ? `If it is in a legacy code page, ${codePage}`
      : `If not, ${check}`;
    return invalid(
      `${fault} The input ends inside a character`,
      `if it is still being written, pass unfinishedLine: "hold". ${otherwise}, or pass ${REPLACE}`,
      mayBeLatin ? "code-page" : undefined,
    );
  }
  if (encoding !== "utf-8") {
    return invalid(
      `${fault} It may be damaged, or in another encoding`,
      `${check}, or pass ${REPLACE}`,
    );
  }
  if (line.bytes.includes(0)) {
    return invalid(
      `${fault} It has NULs, so it may be binary data or UTF-16`,
      'pass encoding: "bytes", or its own',
    );
  }
  // The NUL that would show a wide newline may have yet to come.
  const mayBeWide = widthOfNewline(line.around, line.from + line.bytes.length, false) === undefined;
  return invalid(
    `${fault} It may be in a legacy code page${mayBeWide ? ", or in UTF-16" : ""}`,
    `${codePage}, or ${REPLACE}`,
    "code-page",
  );
}
