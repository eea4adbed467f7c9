export { type Codec, type Decoded, type DecoderClass, Undecodable } from "./codecs/codec.js";
export { FallbackCodec } from "./codecs/fallback.js";
export { startsNarrow } from "./detect/narrow-text.js";
export { NotText } from "./detect/not-text.js";
export { checkOddByte } from "./detect/odd-byte.js";
export { type Bom, compressionOf, readBom } from "./detect/signatures.js";
export { LONG_SAMPLE, widthOfNewline } from "./detect/wide-text.js";
export {
  checkLine,
  checkUnended,
  compressedSign,
  findWideNewline,
  LONGEST_LOOK,
  narrowSign,
  type Sign,
  type Surroundings,
} from "./detect/wrong-encoding.js";
export { codecOf, codePageOf, encodingOf, fallbackCodecOf, isMultiByte } from "./encodings.js";
export { type Grammar, grammarFor, STATEFUL } from "./grammar.js";
export { spell } from "./spell.js";
export {
  CR,
  codePointAt,
  findUtf8Pair,
  hasOddControl,
  holdsAt,
  isNewline,
  isOddControl,
  isTrail,
  LF,
  sizeAfter,
} from "./text-bytes.js";
export { Transcoder } from "./transcoder.js";
export { isUnicode, unitOf, wideOf } from "./unicode.js";
