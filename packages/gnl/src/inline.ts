// What @ft/scanf takes from this package. Its build inlines these, so none of them is public.
export { Lines } from "./lines/lines.js";
export { LONGEST_LOOK, wideWatch } from "./lines/watch.js";
export { checked } from "./options.js";
export { fileOf } from "./sources/file.js";
export { openSource } from "./sources/open-source.js";
export { copyInto, type Fills, type Source } from "./sources/source.js";
export { type Fault, packed } from "./text/diagnose.js";
export { unitOf } from "./text/encodings.js";
export { packingOf, readBom } from "./text/signatures.js";
export { isNewline, isOddControl } from "./text/wide-text.js";
export { ByteWindow } from "./window/byte-window.js";
