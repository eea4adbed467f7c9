export { LineError } from "./line-error.js";
export { LineStream } from "./line-stream.js";
export { readLinesAsync } from "./read-stream.js";
export type { AsyncLineReader, LineOf, StreamOptions, StreamSource } from "./types.js";
