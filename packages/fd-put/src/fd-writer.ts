import { checkInteger, INT_MAX, OWN_PUTS, type Text } from "@ft/internal";
import { cancelFlushAtExit, flushAtExit, isExiting } from "./at-exit.js";
import { openDestination } from "./destination.js";
import { LONGEST_INT32, writeInt32, writeShortAscii } from "./into-buffer.js";
import { renderChar, renderLine, renderNumber } from "./render.js";
import { fs, isTerminal } from "./system.js";
import {
  drain,
  encoded,
  settingsOf,
  type WriteError,
  type WriteOptions,
  type WriteSettings,
} from "./write-all.js";

/** Options for `FdWriter`. */
export interface FdWriterOptions extends WriteOptions {
  /** The most bytes that are held back. The default is 65,536. */
  bufferSize?: number | undefined;
  /** For a path: whether to add to the file. By default it is emptied first. */
  append?: boolean | undefined;
}

const LF = 0x0a;
const MOST_BYTES_PER_UNIT = 3;

function closedError(fn: string): WriteError {
  const error = new Error(`${fn}: the writer has been closed`);
  return Object.assign(error, { code: "EBADF", bytesWritten: 0 });
}

/**
 * Buffered output, like a stdio stream. It is flushed when full, at each line on a terminal, and
 * when the process exits, even by `process.exit()`. It creates or empties a file at a path, which
 * `close` closes. It never closes a descriptor that it was given: flush before you do.
 *
 * Each put returns the bytes that it took. If it throws a `WriteError`, `bytesWritten` is how much
 * of that call's data was taken; everything put earlier is either written or still buffered.
 *
 * @example
 * ```ts
 * import { FdWriter } from "@ft/fd-put";
 *
 * const out = new FdWriter(1);
 * out.putstr("answer: ");
 * out.putnbr(42);
 * out.putchar("\n");
 * out.flush(); // => 11
 * ```
 */
export class FdWriter {
  readonly #fd: number;
  readonly #settings: WriteSettings;
  /** Whether the writer opened the descriptor itself. */
  readonly #ownsFd: boolean;
  /** A closed writer has no room, so no put passes `#put`'s check. */
  #buffer: Buffer;
  #isClosed = false;
  readonly #byLine: boolean;
  #used = 0;
  /** Whether the last flush threw, so that the program already knows of the trouble. */
  #failed = false;

  constructor(fd: number | string | URL, options: FdWriterOptions = {}) {
    this.#settings = settingsOf("FdWriter", options, "bufferSize", "append");
    const { bufferSize = 0x10000, append } = options;
    checkInteger("FdWriter", "bufferSize", bufferSize, 1, INT_MAX);
    this.#buffer = Buffer.allocUnsafeSlow(bufferSize);
    // Last of all, so that a bad option empties no file.
    this.#fd = openDestination(fd, append);
    this.#ownsFd = typeof fd !== "number";
    this.#byLine = isTerminal(this.#fd);
    const { putchar, putnbr, putstr } = FdWriter.prototype;
    Object.defineProperty(this, OWN_PUTS, { value: { putchar, putnbr, putstr } });
  }

  /** Puts a number as one byte, wrapped at 256, or a character as UTF-8. */
  putchar(c: number | string): number {
    const code = typeof c === "string" && c.length === 1 ? c.charCodeAt(0) : c;
    if (typeof code === "number" && code === (code & 0x7f) && this.#used < this.#buffer.length) {
      this.#buffer[this.#used] = code;
      return this.#take(1);
    }
    // Whether half a pair may be written is for the setting to say.
    const isHalfPair = typeof c === "string" && /^[\ud800-\udfff]$/u.test(c);
    return this.#put("FdWriter.putchar", isHalfPair ? c : renderChar("FdWriter.putchar", c));
  }

  /** Puts a string as UTF-8, or a copy of the bytes. */
  putstr(s: Text): number {
    return this.#put("FdWriter.putstr", s);
  }

  /** Puts `s` and a line feed. */
  putendl(s: Text): number {
    if (!this.#hasRoomFor(s))
      return this.#put("FdWriter.putendl", renderLine("FdWriter.putendl", s));
    const count = this.#encode("FdWriter.putendl", s);
    this.#buffer[this.#used + count] = LF;
    return this.#take(count + 1);
  }

  /** Puts an integer in decimal. */
  putnbr(n: number | bigint): number {
    if (
      typeof n === "number" &&
      n === (n | 0) &&
      this.#used + LONGEST_INT32 <= this.#buffer.length
    ) {
      return this.#take(writeInt32(this.#buffer, this.#used, n));
    }
    return this.#put("FdWriter.putnbr", renderNumber("FdWriter.putnbr", n));
  }

  /** Writes what is buffered and returns its size. If that throws, the unwritten part is kept. */
  flush(): number {
    return this.#isClosed ? 0 : this.#writeOut();
  }

  /**
   * Flushes, and closes the file if the writer opened it. As with `fclose`, the writer is closed even
   * if the flush throws. Later puts throw, and a later `close` does nothing.
   */
  close(): void {
    if (this.#isClosed) return;
    try {
      this.#empty();
    } finally {
      this.#isClosed = true;
      this.#buffer = Buffer.alloc(0);
      this.#used = 0;
      cancelFlushAtExit(this.#lastFlush);
      if (this.#ownsFd) fs.closeSync(this.#fd);
    }
  }

  /** At the end of a `using` block, it closes a writer on a path, and flushes one on a descriptor. */
  [Symbol.dispose](): void {
    if (this.#ownsFd) this.close();
    else this.flush();
  }

  #writeOut(): number {
    const size = this.#used;
    try {
      drain(this.#fd, this.#buffer, size, this.#settings.timeout);
    } catch (error) {
      const { bytesWritten } = error as WriteError;
      this.#buffer.copyWithin(0, bytesWritten, size);
      this.#used -= bytesWritten;
      this.#failed = true;
      throw error;
    }
    this.#used = 0;
    this.#failed = false;
    cancelFlushAtExit(this.#lastFlush);
    return size;
  }

  readonly #lastFlush = (): void => {
    const known = this.#failed;
    try {
      this.#empty();
    } catch (error) {
      if (!known) throw error;
    }
  };

  #put(fn: string, data: Text): number {
    if (this.#hasRoomFor(data)) return this.#take(this.#encode(fn, data));
    if (this.#isClosed) throw closedError(fn);
    const bytes = encoded(fn, "s", data, this.#settings.check);
    if (this.#used + bytes.length > this.#buffer.length) this.#flushHavingTaken(0);
    if (bytes.length > this.#buffer.length)
      return drain(this.#fd, bytes, bytes.length, this.#settings.timeout);
    this.#buffer.set(bytes, this.#used);
    return this.#take(bytes.length);
  }

  /** Whether `data` is a string that is sure to fit, with a byte to spare. */
  #hasRoomFor(data: Text): data is string {
    return (
      typeof data === "string" &&
      this.#used + data.length * MOST_BYTES_PER_UNIT < this.#buffer.length
    );
  }

  /** Encodes straight into the free part of the buffer. */
  #encode(fn: string, text: string): number {
    if (writeShortAscii(this.#buffer, this.#used, text)) return text.length;
    const count = this.#buffer.write(text, this.#used);
    if (count !== text.length) this.#settings.check(fn, "s", text);
    return count;
  }

  /** Accepts `count` bytes that lie just past the used part of the buffer. */
  #take(count: number): number {
    const start = this.#used;
    this.#used += count;
    if (count === 0) return 0;
    this.#failed = false;
    const canWait = start === 0 ? flushAtExit(this.#lastFlush) : !isExiting();
    if (!canWait || (this.#byLine && this.#buffer.subarray(start, this.#used).includes(LF))) {
      this.#flushHavingTaken(count);
    }
    return count;
  }

  /** A subclass's `flush` may put more, or leave some, and that must go before what comes next. */
  #empty(): void {
    this.flush();
    if (this.#used > 0) this.#writeOut();
  }

  #flushHavingTaken(count: number): void {
    try {
      this.#empty();
    } catch (error) {
      throw Object.assign(error as Error, { bytesWritten: count });
    }
  }
}
