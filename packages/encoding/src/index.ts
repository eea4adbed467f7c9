export { type Codec, type Decoded, type DecoderClass, Undecodable } from "./codecs/codec.js";
export { FallbackCodec } from "./codecs/fallback.js";
export { LONGEST_PIECE } from "./codecs/runtime.js";
export { LONGEST_SAMPLE, startsNarrow, type Wide } from "./detect/narrow-text.js";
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
  findUtf8Pair,
  hasOddControl,
  holdsAt,
  isNewline,
  isOddControl,
  isTrail,
  LF,
  sizeAfter,
} from "./text-bytes.js";
export { isUnicode, unitOf } from "./unicode.js";
