export { AsyncDescriptorSource, FIRST_READ, readOnce } from "./async/async-descriptor.js";
export { AsyncPathSource } from "./async/async-path.js";
export { streamSource } from "./async/streams.js";
export { LONGEST_TIMER } from "./async/waits.js";
export { DescriptorSource } from "./blocking/descriptor.js";
export { GrowingFile, type Identity, identityOf, isSameFile } from "./blocking/growing-file.js";
export { bytesSource } from "./blocking/memory.js";
export { openSource } from "./blocking/open-source.js";
export { Utf8Source } from "./blocking/utf8-source.js";
export { type Borrower, ByteWindow, type Lender } from "./byte-window.js";
export { StrayBytes } from "./compressed/compressed-input.js";
export { DecompressingSource } from "./compressed/decompressing-source.js";
export { checkRegular, type File, fileOf, isFileHandle, regularSize } from "./file.js";
export { fs } from "./fs.js";
export {
  type AsyncSource,
  copyInto,
  type Fallible,
  FILL_SIZE,
  type Fills,
  PENDING,
  type ReadSettings,
  type Source,
  seekNeedOf,
} from "./source.js";
