// What @ft/scanf takes from this package. Its build inlines these, so none of them is public.

export {
  ByteWindow,
  copyInto,
  type Fills,
  fileOf,
  isNewline,
  isOddControl,
  openSource,
  packingOf,
  readBom,
  type Source,
  unitOf,
} from "@ft/input";
export { Lines } from "./lines/lines.js";
export { LONGEST_LOOK, wideWatch } from "./lines/watch.js";
export { checked } from "./options.js";
export { type Fault, packed } from "./text/diagnose.js";
