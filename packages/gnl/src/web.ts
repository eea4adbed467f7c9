export { LineError } from "./line-error.js";
export { LineStream } from "./line-stream.js";
export { readLinesAsync } from "./read-lines-web.js";
export type {
  AsyncLineReader,
  ChunkSource,
  DecoderClass,
  LineOf,
  StreamOptions,
  StreamSource,
} from "./types.js";
