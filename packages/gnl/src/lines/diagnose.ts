// What is wrong with a line: the fault, its likely cause, and the option that mends it.

import {
  compressedSign,
  findWideNewline,
  isUnicode,
  LONGEST_LOOK,
  narrowSign,
  readBom,
  type Sign,
  Undecodable,
  unitOf,
  widthOfNewline,
} from "@ft/encoding";
import type { Format } from "./format.js";

export interface Fault {
  code: "ERR_INVALID_ENCODING" | "ERR_LINE_TOO_LONG";
  /** The rest of the sentence that starts "line 3 (at byte 70)". */
  cause: string;
  cure: string;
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

const TIDY = "pass tidy: true to drop them";

/** `start` is the line's first bytes, up to the limit. */
export function tooLong(maxLineBytes: number, start: Uint8Array): Fault {
  const isHole = start.length >= NUL_RUN && start.subarray(0, NUL_RUN).every((byte) => byte === 0);
  const [likely, cure] = isHole
    ? ["It starts with a run of NULs, as a log does that was truncated under its writer", TIDY]
    : [
        "The input may be binary, or end its lines another way",
        'check delimiter, raise maxLineBytes, or set longLine to "skip" or "truncate"',
      ];
  const cause = `is longer than maxLineBytes (${maxLineBytes}). ${likely}`;
  return { code: "ERR_LINE_TOO_LONG", cause, cure };
}

/** The cure for a caller that has no `delimiter`, `longLine` or `tidy` to offer. */
export function basicCure({ code, cure }: Fault): string {
  if (code !== "ERR_LINE_TOO_LONG") return cure;
  return cure === TIDY
    ? "use readLines with tidy: true to drop them"
    : "raise maxLineBytes, or use readLines, which also ends a line at CR and can skip long ones";
}

export function compressed(compression: string): Fault {
  const cures: Record<string, string> = {
    gzip: "read it with readFiles, or pipe it through zlib.createGunzip()",
    zstd: "only readFiles decompresses it, from Node 22.15 on",
  };
  return faultOf(compressedSign(compression), cures[compression] ?? "decompress it first");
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

/** The input around a line, as far as that is at hand. */
interface Around {
  data: Uint8Array;
  /** Where the line starts in it. */
  start: number;
  /** The offset in the input of `data[0]`. */
  origin: number;
}

function wideCause({ data, start: from, origin }: Around): Fault | null {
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

/**
 * Why a line does not decode. `isUnfinished` says that the input ends with it, unterminated, and
 * `isNamed` that the caller passed `encoding`.
 */
export function undecodable(
  reason: Undecodable,
  { bytes, isUnfinished }: { bytes: Uint8Array; isUnfinished: boolean },
  around: Around,
  { encoding, codec, fallback }: Format,
  isNamed: boolean,
): Fault {
  const fault = `is not valid ${encoding}.`;
  if (reason === Undecodable.NotInTable) {
    return invalid(
      `has a character that this runtime's ${encoding} table lacks`,
      "pass a complete TextDecoder as decoder, such as that of @exodus/bytes",
    );
  }
  const wide = encoding === "utf-8" && wideCause(around);
  if (wide) return invalid(`${fault} It ${wide.cause}`, wide.cure, wide.looksLike);
  if (fallback && !bytes.includes(0)) {
    return invalid(
      `is not valid utf-8 or ${fallback.encoding}. It may be damaged, or in another code page`,
      `check fallback, or pass ${REPLACE}`,
    );
  }
  const check = `check encoding${isUnicode(encoding) ? "" : " (or pass decoder, if the runtime's table is at fault)"}`;
  const codePage = `pass fallback: "windows-1252" (or its own code page)${isNamed ? " in place of encoding" : ""}`;
  if (isUnfinished && typeof codec?.decodeStart(bytes, false) === "string") {
    // Most small letters of the Latin code pages start a character of three or four bytes.
    const mayBeLatin = encoding === "utf-8" && bytes[bytes.length - 1] >= 0xe0;
    const hold = 'it is still being written, pass unfinishedLine: "hold"';
    const cures = mayBeLatin
      ? `if it is in a legacy code page, ${codePage}. If ${hold}`
      : `if ${hold}. If not, ${check}`;
    return invalid(
      `${fault} The input ends inside a character`,
      `${cures}, or pass ${REPLACE}`,
      mayBeLatin ? "code-page" : undefined,
    );
  }
  if (encoding !== "utf-8") {
    return invalid(
      `${fault} It may be damaged, or in another encoding`,
      `${check}, or pass ${REPLACE}`,
    );
  }
  if (bytes.includes(0)) {
    return invalid(
      `${fault} It has NULs, so it may be binary data or UTF-16`,
      'pass encoding: "bytes", or its own',
    );
  }
  // The NUL that would show a wide newline may have yet to come.
  const mayBeWide = widthOfNewline(around.data, around.start + bytes.length, false) === undefined;
  return invalid(
    `${fault} It may be in a legacy code page${mayBeWide ? ", or in UTF-16" : ""}`,
    `${codePage}, or encoding for a multi-byte one such as "shift_jis", or ${REPLACE}`,
    "code-page",
  );
}
