// From a label to an encoding, and from that to its codec.

import { badArgument } from "@ft/internal";
import type { Codec, DecoderClass } from "./codecs/codec.js";
import { DIALECTS, DoubleByteCodec } from "./codecs/double-byte.js";
import { FallbackCodec } from "./codecs/fallback.js";
import { RuntimeCodec, runtimeDecoder } from "./codecs/runtime.js";
import { singleByte } from "./codecs/single-byte.js";
import { utf8, utf16le, utf32 } from "./codecs/unicode.js";
import { isUnicode, unitOf } from "./unicode.js";

/** Names that Windows, Python and Node use, and that `TextDecoder` does not know. */
const ALIASES: Record<string, string> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp65001: "utf-8",
  utf16: "utf-16le",
  ucs2: "utf-16le",
  utf32: "utf-32le",
  "utf-32": "utf-32le",
};

const OTHERS = "(for another, pass a decoder that knows it)";
const ANY_LABEL = `a label that TextDecoder knows, or "bytes" ${OTHERS}`;
const DECODER_LABEL = "a label that decoder knows";
const CODE_PAGE = 'a single-byte code page, such as "windows-1252"';

/** The standard name for a label, or "bytes". It is `undefined` if the decoder does not know it. */
function nameOf(label: string, decoder: DecoderClass | undefined): string | undefined {
  if (label === "bytes") return label;
  const lower = label.trim().toLowerCase();
  const name = Object.hasOwn(ALIASES, lower)
    ? ALIASES[lower]
    : lower.replace(/^utf(?=(16|32)[lb]e$)/, "utf-");
  if (/^utf-(8|32[lb]e)$/.test(name)) return name;
  const Decoder = decoder ?? runtimeDecoder();
  for (const each of [name, label]) {
    try {
      return new Decoder(each).encoding ?? each;
    } catch {
      // The caller reports it, under the option's name.
    }
  }
  return undefined;
}

/** The standard name for the `encoding` option's label, or "bytes". */
export function encodingOf(fn: string, label: string, decoder: DecoderClass | undefined): string {
  if (typeof label !== "string") throw badArgument(fn, "encoding", ANY_LABEL, label);
  const name = nameOf(label, decoder);
  if (name !== undefined) return name;
  throw badArgument(fn, "encoding", decoder ? DECODER_LABEL : ANY_LABEL, label, true);
}

/** The standard name for the `fallback` option's label. */
export function codePageOf(fn: string, label: string, decoder: DecoderClass | undefined): string {
  if (typeof label !== "string") throw badArgument(fn, "fallback", CODE_PAGE, label);
  const name = nameOf(label, decoder);
  if (name === undefined) {
    const expected = decoder ? DECODER_LABEL : `${CODE_PAGE} ${OTHERS}`;
    throw badArgument(fn, "fallback", expected, label, true);
  }
  if (name !== "bytes" && !isUnicode(name) && !isMultiByte(name)) return name;
  throw badArgument(fn, "fallback", `${CODE_PAGE} (pass any other as encoding)`, label, true);
}

/** Whether a legacy encoding has characters of several bytes. */
export function isMultiByte(encoding: string): boolean {
  return Object.hasOwn(DIALECTS, encoding) || /^(gbk|gb18030|iso-2022-jp)$/.test(encoding);
}

function standardCodec(encoding: string): Codec {
  if (encoding === "utf-8") return utf8();
  if (encoding === "utf-16le") return utf16le();
  if (unitOf(encoding) === 4) return utf32(encoding === "utf-32le");
  if (Object.hasOwn(DIALECTS, encoding)) return new DoubleByteCodec(encoding);
  // The standard reads both with one decoder, and Node 20 has a smaller one for gbk.
  if (encoding === "gbk") return new RuntimeCodec("gb18030");
  return isUnicode(encoding) || isMultiByte(encoding)
    ? new RuntimeCodec(encoding)
    : singleByte(encoding);
}

const codecs: Map<string, Codec> = /* @__PURE__ */ new Map();

/** Line ends are looked for in the bytes, so those must be ASCII's. */
function checkKeepsAscii(fn: string, option: string, codec: Codec, encoding: string): void {
  const sample = "\t\n\r 0Az";
  const bytes = Uint8Array.from(sample, (char) => char.charCodeAt(0));
  if (codec.decode(bytes, true) !== sample) {
    throw badArgument(fn, option, "one that keeps ASCII's bytes, for decoder", encoding, true);
  }
}

/** `option` is the one that named the encoding, for messages. */
export function codecOf(
  fn: string,
  encoding: string,
  decoder: DecoderClass | undefined,
  option = "encoding",
): Codec {
  if (decoder && unitOf(encoding) !== 4) {
    const codec = new RuntimeCodec(encoding, decoder);
    if (unitOf(encoding) === 1) checkKeepsAscii(fn, option, codec, encoding);
    return codec;
  }
  const codec = codecs.get(encoding) ?? standardCodec(encoding);
  codecs.set(encoding, codec);
  return codec;
}

/** UTF-8, or else `codePage`. A user's decoder reads only the latter, and need not know UTF-8. */
export function fallbackCodecOf(
  fn: string,
  codePage: string,
  decoder: DecoderClass | undefined,
): FallbackCodec {
  const codec = codecOf(fn, codePage, decoder, "fallback");
  return new FallbackCodec(codecOf(fn, "utf-8", undefined), codec, codePage);
}
