export { FdWriter, type FdWriterOptions } from "./fd-writer.js";
export {
  putchar,
  putcharFd,
  putendl,
  putendlFd,
  putnbr,
  putnbrFd,
  putstr,
  putstrFd,
} from "./put.js";
export { type WriteError, type WriteOptions, writeAll } from "./write-all.js";
