import { copyInto, FILL_SIZE, type Fills, PENDING } from "@ft/input";
import { memdup } from "@ft/mem";
import { readOnce } from "../sources/async-descriptor.js";
import { closeLog, type LogFile } from "./log-file.js";
import { isSameContent, type Mark, SAMPLE_SIZE, type Sight } from "./mark.js";
import type { Place } from "./siblings.js";

/** What a read came to. */
export enum Read {
  Bytes,
  Nothing,
  /** The file no longer holds what was read from it. */
  Truncated,
}

/** A line may be given only after a few more bytes are read, and its mark must still be at hand. */
const OVERLAP: number = 2 * SAMPLE_SIZE;

/**
 * One content of a log. Each read starts a little before the last one ended, so that one call
 * brings both the new bytes and the proof that they follow the old.
 */
export class FollowedFile implements Fills {
  readonly fillSize: number;
  file: LogFile;
  readonly #bufferSize: number;
  #head: Uint8Array;
  /** The latest bytes, which end at offset `#end`. */
  #piece: Uint8Array;
  #end: number;
  /** The next read goes into the first. `#piece` may be in the second. */
  #memory: Uint8Array[] = [];
  #reading: Promise<Sight> | null = null;
  #isFinished = false;

  constructor({ file, mark }: Place, bufferSize: number) {
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.file = file;
    this.#bufferSize = bufferSize;
    this.#head = mark.head;
    this.#piece = mark.tail;
    this.#end = mark.offset;
  }

  /** How far it has been read. */
  get end(): number {
    return this.#end;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (position >= this.#end) return this.#isFinished ? 0 : PENDING;
    const from = position - (this.#end - this.#piece.length);
    // A reader that starts further on looks at the head first.
    return from >= 0
      ? copyInto(bytes, offset, length, this.#piece, from)
      : copyInto(bytes, offset, length, this.#head, position);
  }

  /** The mark at `offset`, or `null` if the latest read has left that behind. */
  markAt(offset: number): Mark | null {
    const to = offset - (this.#end - this.#piece.length);
    const from = to - Math.min(offset, SAMPLE_SIZE);
    return from < 0 || offset > this.#end
      ? null
      : { offset, head: this.#head, tail: this.#piece.subarray(from, to) };
  }

  async read(): Promise<Read> {
    const wasAhead = this.#reading !== null;
    const known = { offset: this.#end, head: this.#head, tail: this.#overlap };
    this.#reading ??= this.#look();
    const sight = await this.#reading.finally(() => {
      this.#reading = null;
    });
    if (!isSameContent(known, sight)) return Read.Truncated;
    const count = sight.onward.length - known.tail.length;
    // What a read made ahead has not seen may have come since.
    if (count === 0) return wasAhead ? Read.Bytes : Read.Nothing;

    this.#memory.reverse();
    this.#piece = sight.onward;
    this.#end += count;
    if (this.#piece.length === this.#end && this.#head.length < Math.min(this.#end, SAMPLE_SIZE)) {
      this.#head = memdup(this.#piece, Math.min(this.#end, SAMPLE_SIZE));
    }
    if (count === this.#bufferSize && !this.#isFinished) {
      this.#reading = this.#look();
      // A failure waits for the next call.
      this.#reading.catch(() => {});
    }
    return Read.Bytes;
  }

  /** Goes on in another file that holds the same content. No read may be under way. */
  moveTo(copy: LogFile): void {
    closeLog(this.file);
    this.file = copy;
  }

  /** Makes what has been read all that there is. */
  finish(): void {
    this.#isFinished = true;
  }

  async close(): Promise<void> {
    this.finish();
    await this.#reading?.catch(() => {});
    closeLog(this.file);
  }

  get #overlap(): Uint8Array {
    return this.#piece.subarray(Math.max(this.#piece.length - OVERLAP, 0));
  }

  async #look(): Promise<Sight> {
    if (this.#memory.length === 0)
      this.#memory = [0, 1].map(() => Buffer.allocUnsafeSlow(OVERLAP + this.#bufferSize));
    const { length } = this.#overlap;
    const { fd } = this.file;
    const onward = this.#memory[0].subarray(0, length + this.#bufferSize);
    const head = new Uint8Array(this.#head.length);
    const count = await readOnce(fd, onward, this.#end - length);
    // Second, so that it shows a truncation before the first read even where there is no overlap.
    const headSize = head.length > 0 ? await readOnce(fd, head, 0) : 0;
    return { head: head.subarray(0, headSize), onward: onward.subarray(0, Math.max(count, 0)) };
  }
}
