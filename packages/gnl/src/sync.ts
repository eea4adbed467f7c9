// The readers that block, for a program that is over so soon that loading the others would show.
export { countLines } from "./count-lines.js";
export { LineError } from "./line-error.js";
export { readLines } from "./read-lines.js";
export { readLinesReverse } from "./read-lines-reverse.js";
export type {
  DecoderClass,
  FileHandleLike,
  LineIterator,
  LineOf,
  LineOptions,
  LineReader,
} from "./types.js";
