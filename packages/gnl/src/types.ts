import type { DecoderClass } from "@ft/encoding";

export type { DecoderClass };

/** `Uint8Array` for `encoding: "bytes"`, and `string` for any other. */
export type LineOf<E extends string> = E extends "bytes" ? Uint8Array : string;

/** A `FileHandle` of `node:fs/promises`. It is lent, like a descriptor. */
export interface FileHandleLike {
  readonly fd: number;
  stat(): Promise<unknown>;
}

/** Options for `getNextLine`. Every reader takes these too. */
export interface GetNextLineOptions<E extends string = string> {
  /**
   * Any `TextDecoder` label, or `"bytes"` for `Uint8Array` lines. The default is UTF-8, or what a
   * byte-order mark says.
   */
  encoding?: E | undefined;
  /**
   * A single-byte code page, such as `"windows-1252"`, for each line that is not valid UTF-8. Not
   * with `encoding`.
   */
  fallback?: string | undefined;
  /** What decodes `encoding` or `fallback`, in place of the runtime's `TextDecoder`. It may know more labels. */
  decoder?: DecoderClass | undefined;
  /**
   * Whether a last line with no terminator is given (the default), or held back. Then `offset`
   * stays at its start, so that a file which is being written can be resumed.
   */
  unfinishedLine?: "give" | "hold" | undefined;
  /** Whether undecodable bytes throw a `LineError` (the default) or become U+FFFD. */
  invalid?: "throw" | "replace" | undefined;
  /** The longest line, without its terminator. It bounds memory. The default is 256 MiB. */
  maxLineBytes?: number | undefined;
  /** The bytes asked of each read: C's `BUFFER_SIZE`. It never changes the lines. */
  bufferSize?: number | undefined;
}

interface ReaderOptions<E extends string> extends GetNextLineOptions<E> {
  /** Exactly what ends a line. By default LF, CRLF and CR all do. */
  delimiter?: string | Uint8Array | undefined;
  /**
   * What a CR without an LF is: the `"end"` of a line once the next byte shows that (the default),
   * `"data"`, or an end at once, with `"end-now"`.
   */
  bareCr?: "end" | "data" | "end-now" | undefined;
  /** Only the lines that hold this. The others are not decoded, and still count in `lineNumber`. */
  containing?: string | Uint8Array | undefined;
  /** Drops byte-order marks and NULs from the start of each line, and a Ctrl-Z from the very end. */
  tidy?: boolean | undefined;
  /** Whether each line keeps its terminator. The default is `false`. */
  keepEnds?: boolean | undefined;
  /** What becomes of a line over `maxLineBytes`. The default is to throw a `LineError`. */
  longLine?: "throw" | "skip" | "truncate" | undefined;
  /** Makes lines that do not keep their chunk alive, for keeping a few lines of a huge file. */
  detach?: boolean | undefined;
  /**
   * How many milliseconds to wait for data from a non-blocking descriptor or a stream, before
   * throwing `ETIMEDOUT`. Nothing is lost, and `readLine()` may be called again.
   */
  timeout?: number | undefined;
}

/** Options for `readLines`, `readLinesReverse` and `countLines`. */
export interface LineOptions<E extends string = string> extends ReaderOptions<E> {
  /** For a file, a Blob or bytes: only the lines whose first byte is at this offset or later. */
  start?: number | undefined;
  /** For a file, a Blob or bytes: only the lines whose first byte is before this offset. */
  end?: number | undefined;
  /**
   * For a file, a Blob or bytes: only the last `n` lines, in order, and only the end is read. With
   * `containing` it counts matches. Not with `start`, and not for `readLinesReverse`.
   */
  last?: number | undefined;
}

/** Options for reading a stream. */
export interface StreamOptions<E extends string = string> extends ReaderOptions<E> {
  /** Aborting releases the source, and pulls reject with the signal's reason. */
  signal?: AbortSignal | undefined;
  /**
   * Leaves the stream open however the reader ends. A Node stream gets back the bytes that were
   * read ahead, and a web stream is unlocked. `LineStream` has no use for it.
   */
  keepOpen?: boolean | undefined;
}

/** Options for `readLinesAsync`. */
export interface AsyncLineOptions<E extends string = string>
  extends LineOptions<E>,
    StreamOptions<E> {}

/** Options for `readFiles`. */
export interface FilesOptions<E extends string = string> extends ReaderOptions<E> {
  /** Aborting closes the file, and pulls reject with the signal's reason. */
  signal?: AbortSignal | undefined;
  /**
   * Is given each file's failure, a `LineError` too, and the reading goes on at the next file, in
   * any kind of loop. If it throws, the read throws.
   */
  onError?:
    | ((error: Error & { code?: string | undefined; path?: string | undefined }) => void)
    | undefined;
}

/** Options for `followLines`. Here `tidy` is on by default. */
export interface FollowOptions<E extends string = string> extends Omit<FilesOptions<E>, "onError"> {
  /** Begins with the last `n` whole lines; 0 for only what is new at the call. */
  last?: number | undefined;
  /** Begins with the first line that starts at this offset or later. */
  start?: number | undefined;
  /** Goes on from the `checkpoint` of an earlier run. It wins over `last` and `start`. */
  resume?: string | undefined;
  /** Waits for a file that is not there at the start, rather than throw `ENOENT`. */
  waitForFile?: boolean | undefined;
  /** How many milliseconds pass between looks at the file, at the most. The default is 250. */
  pollInterval?: number | undefined;
  /** Called before the first line of new content. */
  onRestart?: ((reason: "truncated" | "replaced") => void) | undefined;
  /**
   * Called before the next line when lines were lost, or may have been. If it throws, the read
   * throws. The default is `process.emitWarning`.
   */
  onGap?: ((gap: Error & { code: "ERR_FOLLOW_GAP"; path: string }) => void) | undefined;
  /**
   * Where the log's earlier files are: paths with `*` in their last part, relative to the log's
   * folder, or `false` for nowhere. The default is beside it, under its name with a counter or a date.
   */
  rotated?: string | URL | readonly (string | URL)[] | false | undefined;
  /** A follower always holds a line back until it is whole. */
  unfinishedLine?: "hold" | undefined;
}

/** What can be read as a stream. Strings count as their UTF-8. */
export type StreamSource =
  Blob | ReadableStream<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** What else `readLinesAsync` reads: bytes, and chunks that may be `ArrayBuffer`s. */
export type ChunkSource =
  | Uint8Array
  | Iterable<Uint8Array | ArrayBuffer>
  | ReadableStream<Uint8Array | ArrayBuffer | string>
  | AsyncIterable<Uint8Array | ArrayBuffer | string>;

interface Position {
  /** The number of the last line returned or rejected, from 1, counting from where reading began. */
  readonly lineNumber: number;
  /** The byte where the next line starts: pass it as `start` to resume. */
  readonly offset: number;
}

/** Lines, read as they are asked for. A loop over it closes it, however the loop ends. */
export interface LineReader<T = string> extends Position, Iterable<T> {
  /** The next line, or `null` at the end. After a `LineError` it goes on at the next line. */
  readLine(): T | null;
  /** Closes what the reader opened, and never a descriptor that it was lent. Safe to repeat. */
  close(): void;
  [Symbol.iterator](): IterableIterator<T>;
  [Symbol.dispose](): void;
}

/** A `LineReader` with `map`, `filter` and the other helpers that an array's iterator has. */
export type LineIterator<T = string> = ReturnType<T[][typeof Symbol.iterator]> & LineReader<T>;

/** Lines, read only when pulled. Overlapping pulls are answered in order. */
export interface AsyncLineReader<T = string> extends Position, AsyncIterable<T> {
  /** The next line, or `null` at the end. After a `LineError` it goes on at the next line. */
  readLine(): Promise<T | null>;
  /** The same lines in non-empty arrays, each of those at hand: one `await` for many lines. */
  batches(): AsyncIterableIterator<T[]>;
  /** Releases the source, and ends pending pulls. A lent descriptor stays open. Safe to repeat. */
  close(): Promise<void>;
  [Symbol.asyncIterator](): AsyncIterableIterator<T>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** The lines of several files. `lineNumber` and `offset` are those of the current one. */
export interface FilesReader<T = string> extends AsyncLineReader<T> {
  /** The file that the last line or error came from: `"-"` for standard input. */
  readonly path: string;
  /** From 0 to 1, in stored bytes over all the paths, or `null` if one has no size, as a pipe has none. */
  readonly progress: number | null;
}

/** The lines of a file that is being written. `lineNumber` starts again with new content. */
export interface FollowReader<T = string> extends AsyncLineReader<T> {
  /** The place after the last line returned. Store it, and pass it as `resume`. */
  readonly checkpoint: string;
  /** The file that is being read now. */
  readonly path: string;
}
