export { digitValue, exactDecimal, isSpace, POWERS_OF_TEN, unitAt } from "./ascii.js";
export { Backoff, checkTimeout, isOwnTimeout, timedOut } from "./backoff.js";
export { CharSet } from "./char-set.js";
export {
  checkBoolean,
  checkBytes,
  checkChoice,
  checkFunction,
  checkInteger,
  checkLimit,
  checkOptions,
  checkText,
  checkWhole,
  INT_MAX,
  isBytes,
  isWhole,
  toByte,
  toOneByte,
  typedArrayName,
} from "./check.js";
export { badArgument, errorCode, shortened, show } from "./errors.js";
export { findLastText, findText } from "./find-text.js";
export { cached, MOST_CHARACTERS, MOST_FORMATS, type Parse } from "./format-cache.js";
export { LEND_RUN, type LendRun, type LineRun } from "./line-run.js";
export { decodeValidUtf8, LARGEST_TRANSCODE, SMALLEST_TRANSCODE } from "./native-utf8.js";
export { findBuiltin, type NodeBuffer, node, nodeModule } from "./node-builtins.js";
export { pathOf } from "./path.js";
export { compacted, ROPE_PIECES } from "./rope.js";
export { CACHE_OVERREAD, LONGEST_CACHED, StringCache } from "./string-cache.js";
export {
  checkWellFormed,
  codeAt,
  integerText,
  isWellFormed,
  joinBytes,
  type SameKind,
  type Text,
  toBytes,
  toCharacter,
  toText,
  toWellFormed,
  unitCount,
} from "./text.js";
export { type Kernel, type LazyKernel, lazyKernel } from "./wasm.js";
export { OWN_PUTS } from "./writer.js";
