import { Backoff } from "@ft/internal";
import { countAfter } from "../blocking/descriptor.js";
import { descriptorOf, type Lent, sizeOf } from "../file.js";
import { fs } from "../fs.js";
import { type AsyncSource, copyInto, FILL_SIZE, PENDING, type ReadSettings } from "../source.js";

/** The size of each read until one comes back full, so that a small input needs little memory. */
export const FIRST_READ = 0x4000;

/** The outcome of a read, and the offset in the input where it starts. */
interface Piece {
  bytes: Uint8Array;
  position: number;
  isFull: boolean;
}

/** One read into all of `memory`. It returns `PENDING` if a non-blocking descriptor has nothing. */
export function readOnce(fd: number, memory: Uint8Array, position: number | null): Promise<number> {
  return new Promise<number>((resolve, reject) => {
    fs.read(fd, memory, 0, memory.length, position, (error, count) =>
      error ? reject(error) : resolve(count),
    );
  }).catch(countAfter);
}

/** Reads a descriptor in the thread pool. It never closes it. */
export class AsyncDescriptorSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = false;
  readonly #file: Lent;
  readonly #settings: ReadSettings;
  readonly #isOwnFile: boolean;
  /** The last read is in the first, and the read before it in the second. */
  #memory: (Uint8Array | undefined)[] = [];
  #size: number;
  #piece: Piece | null = null;
  #reading: Promise<Piece> | null = null;
  #wanted = 0;
  /** Whether `#wanted` follows on from the last read. After a jump, little more may be needed. */
  #followsOn = true;
  #closed = false;

  /** A regular file that nobody else reads has one read under way while the last is used. */
  constructor(file: Lent, settings: ReadSettings, isOwnFile: boolean) {
    this.fillSize = Math.min(settings.bufferSize, FILL_SIZE);
    this.#file = file;
    this.#settings = settings;
    this.#isOwnFile = isOwnFile;
    this.#size = Math.min(settings.bufferSize, FIRST_READ);
  }

  size(): number {
    return sizeOf(this.#file);
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (this.#closed) return 0;
    const piece = this.#piece;
    const from = piece ? position - piece.position : -1;
    if (piece && from >= 0 && from < piece.bytes.length) {
      return copyInto(bytes, offset, length, piece.bytes, from);
    }
    // A regular file's short read has met its end, so a look past that waits for no disk. It shows
    // what has been appended since.
    if (this.#isOwnFile && piece && !piece.isFull && from === piece.bytes.length) {
      const count = fs.readSync(
        this.#file.fd,
        bytes,
        offset,
        length,
        this.#settings.seeks ? position : null,
      );
      if (count > 0) this.#piece = null;
      return count;
    }
    if (from === 0) return 0;
    this.#wanted = position;
    this.#followsOn = !this.#settings.seeks || from === piece?.bytes.length;
    if (piece && !this.#followsOn) this.#size = Math.min(this.#settings.bufferSize, FIRST_READ);
    if (length > this.fillSize) this.#size = length;
    return PENDING;
  }

  async wait(): Promise<void> {
    this.#reading ??= this.#read(this.#wanted);
    try {
      this.#piece = await this.#reading;
    } finally {
      this.#reading = null;
    }
    const { bytes, position, isFull } = this.#piece;
    const isInOrder = this.#followsOn && position === this.#wanted;
    if (isFull && this.#isOwnFile && isInOrder && !this.#closed) {
      this.#reading = this.#read(position + bytes.length);
      // A failure waits for the next call.
      this.#reading.catch(() => {});
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#piece = null;
    this.#memory = [];
  }

  /** Settles once no read is under way. Until then the descriptor's number must not be reused. */
  async settled(): Promise<void> {
    await this.#reading?.catch(() => {});
  }

  async #read(position: number): Promise<Piece> {
    const { seeks, timeout, bufferSize } = this.#settings;
    const memory = this.#freeMemory();
    for (let backoff: Backoff | undefined; ; ) {
      const count = this.#closed
        ? 0
        : await readOnce(descriptorOf(this.#file), memory, seeks ? position : null);
      if (count !== PENDING) {
        const isFull = count === memory.length;
        // A reader that seeks may want only a part, so its reads grow step by step.
        if (isFull) this.#size = seeks ? Math.min(2 * count, bufferSize) : bufferSize;
        return { bytes: memory.subarray(0, count), position, isFull };
      }
      backoff ??= new Backoff(timeout);
      const pause = backoff.next();
      // A timer takes a millisecond at the least, which would cap a busy pipe's throughput.
      await new Promise((resolve) =>
        pause < 1 ? setImmediate(resolve) : setTimeout(resolve, pause),
      );
    }
  }

  #freeMemory(): Uint8Array {
    if (this.#isOwnFile && this.#piece?.isFull) this.#memory = [this.#memory[1], this.#memory[0]];
    else this.#piece = null;
    if (this.#memory[0]?.length !== this.#size)
      this.#memory[0] = Buffer.allocUnsafeSlow(this.#size);
    return this.#memory[0];
  }
}
