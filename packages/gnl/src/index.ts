export { countLines } from "./count-lines.js";
export { followLines } from "./follow-lines.js";
export { getNextLine, lastError, release } from "./get-next-line.js";
export { LineError } from "./line-error.js";
export { LineStream } from "./line-stream.js";
export { readFiles } from "./read-files.js";
export { readLines } from "./read-lines.js";
export { readLinesAsync } from "./read-lines-async.js";
export { readLinesReverse } from "./read-lines-reverse.js";
export type {
  AsyncLineOptions,
  AsyncLineReader,
  ChunkSource,
  DecoderClass,
  FileHandleLike,
  FilesOptions,
  FilesReader,
  FollowOptions,
  FollowReader,
  GetNextLineOptions,
  LineIterator,
  LineOf,
  LineOptions,
  LineReader,
  StreamOptions,
  StreamSource,
} from "./types.js";
