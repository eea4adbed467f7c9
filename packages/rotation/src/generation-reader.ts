import { copyInto, FILL_SIZE, type Fills, PENDING } from "@ft/input";
import { memdup } from "@ft/mem";
import { type Content, OVERLAP } from "./files/content.js";
import type { FileStats } from "./files/log-file.js";
import {
  type Fingerprint,
  isSameGeneration,
  NO_BYTES,
  SAMPLE_SIZE,
  withoutPadding,
} from "./fingerprint.js";
import {
  HoleSearch,
  isSameButForHoles,
  PassedHoles,
  readUntorn,
  writtenPart,
} from "./rare/padding.js";

/** A file's content, a place in it, and the checkpoint's time for that place. */
export interface Place {
  content: Content;
  fingerprint: Fingerprint;
  time: number;
}

/** The outcome of a read, which counts only once it is taken. */
export interface Read {
  /** Whether the file still holds what was read before. */
  isSequel: boolean;
  /** The overlap, and then the new bytes. */
  bytes: Uint8Array;
  isFull: boolean;
  /** From just before the read. */
  stats: FileStats;
}

/** The size of a read where few bytes are expected. */
const SMALL_READ = 0x1000;

/**
 * Reads one generation of a log. Each read starts a little before the last one ended, so that one
 * call brings both the new bytes and the proof that they follow the old. A record may be complete
 * only after a few more bytes are read, so the overlap is long enough to keep its fingerprint at
 * hand too.
 */
export class GenerationReader implements Fills {
  readonly fillSize: number;
  content: Content;
  /** How far it has been read. */
  end: number;
  /** The stats that went with the last read. */
  stats: FileStats;
  /** When its last bytes were written. */
  grownAt = 0;
  /** Whether it was at the log's path at the last read, so that more was to be expected. */
  wasLive = true;
  /** Whether the last read ended in unwritten space, which may fill with no sign in the stats. */
  isPadded = false;
  /** Whether the last read was no sequel only because NULs have been written over. */
  isFilled = false;
  #isFinished = false;
  readonly #passedHoles: PassedHoles = new PassedHoles();
  readonly #holes: HoleSearch = new HoleSearch();
  readonly #bufferSize: number;
  readonly #paddingUnit: (head: Uint8Array) => number;
  #head: Uint8Array;
  /** The latest bytes, which end at `end`, and memory for the next. */
  #piece: Uint8Array;
  #spare: Uint8Array = NO_BYTES;
  #ahead: Promise<Read> | null = null;
  /** How long the generation is known to have been. NULs before this offset are data. */
  #known = 0;
  #wasTruncated = false;
  /** A time counts only from the offset on that the file had then, as any copy of that is later. */
  #time: number;
  #latest: { offset: number; time: number };

  constructor(place: Place, bufferSize: number, paddingUnit: (head: Uint8Array) => number) {
    const { content, fingerprint, time } = place;
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.content = content;
    this.end = fingerprint.offset;
    this.stats = content.file.stats;
    this.#bufferSize = bufferSize;
    this.#paddingUnit = paddingUnit;
    this.#head = withoutPadding(fingerprint.head, fingerprint.offset);
    this.#piece = fingerprint.tail;
    this.#time = time;
    this.#latest = { offset: 0, time };
    this.noteGrowth();
  }

  get head(): Uint8Array {
    return this.#head;
  }

  /** Whether the generation is known to go on past what has been read. */
  get hasUnread(): boolean {
    return this.#known > this.end;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (position >= this.end) return this.#isFinished ? 0 : PENDING;
    const from = position - (this.end - this.#piece.length);
    // A reader that starts further on looks at the head first.
    return from >= 0
      ? copyInto(bytes, offset, length, this.#piece, from)
      : copyInto(bytes, offset, length, this.#head, position);
  }

  /** The fingerprint at `offset`, or `null` if the latest read has left that behind. */
  fingerprintAt(offset: number): Fingerprint | null {
    if (offset === 0) return { offset, head: this.#head, tail: NO_BYTES };
    const to = offset - (this.end - this.#piece.length);
    const from = to - Math.min(offset, SAMPLE_SIZE);
    return from < 0 || offset > this.end
      ? null
      : { offset, head: this.#head, tail: this.#piece.subarray(from, to) };
  }

  timeAt(offset: number): number {
    // A fingerprint has the head too, which in a short file may reach past its offset.
    const reach = Math.max(offset, this.#head.length);
    return reach >= this.#latest.offset ? this.#latest.time : this.#time;
  }

  async read(): Promise<Read> {
    const ahead = this.#ahead;
    this.#ahead = null;
    const read = await ahead;
    // What a read made ahead has not seen may have come since.
    return read && read.bytes.length > this.#overlap.length ? read : this.#readOn();
  }

  /** Takes in a sequel, and says whether it has new bytes. `isLive` is true at the log's path. */
  take({ bytes, isFull, stats }: Read, isLive: boolean): boolean {
    const count = bytes.length - this.#overlap.length;
    this.stats = stats;
    this.wasLive = isLive;
    this.#time = this.timeAt(this.end);
    if (isLive && stats.modified > this.#latest.time && this.end + count > 0)
      this.#latest = { offset: isFull ? stats.size : this.end + count, time: stats.modified };
    if (count === 0) return false;

    if (!this.content.isCompressed) this.#passedHoles.note(bytes.subarray(-count), this.end);
    this.#spare = isFull ? new Uint8Array(this.#piece.buffer) : NO_BYTES;
    this.#piece = bytes;
    this.end += count;
    this.grownAt = Math.min(stats.modified, Date.now());
    if (bytes.length === this.end && this.#head.length < Math.min(this.end, SAMPLE_SIZE))
      this.#head = memdup(bytes, Math.min(this.end, SAMPLE_SIZE));
    if (isFull) {
      this.noteGrowth();
      this.#ahead = this.#readOn();
      // A failure waits for the next call.
      this.#ahead.catch(() => {});
    }
    return true;
  }

  /** Whether text has come, since the last call, where NULs were read. The file must be intact. */
  takeFilledHole(): boolean {
    const { file, isCompressed } = this.content;
    if (isCompressed || !this.#passedHoles.takeFilled(file)) return false;
    // A truncation since the last read would look the same.
    const tail = this.#piece.subarray(-SAMPLE_SIZE);
    return file.holds({ offset: this.end, head: this.#head, tail });
  }

  /** Notes what the file holds that has not been read, so that its loss would be noticed. */
  noteGrowth(): void {
    if (this.content.isCompressed || this.#wasTruncated || this.#isFinished) return;
    const { file } = this.content;
    const { size } = file.refresh();
    if (size === this.end || (this.hasUnread && size >= this.#known)) return;
    const last = file.sample(Math.max(size - 1, 0), 1);
    const known = this.#fingerprint;
    const onward = file.sample(this.end - known.tail.length, known.tail.length + 1);
    const head = file.sample(0, SAMPLE_SIZE);
    this.#wasTruncated = !isSameGeneration(known, head, onward);
    if (this.#wasTruncated) return;
    const nulIsData = this.#paddingUnit(head) === 0;
    if (last[0] > 0 || nulIsData) this.#known = size;
    else if (onward[known.tail.length] > 0) this.#known = Math.max(this.#known, this.end + 1);
    if (this.#head.length === 0) this.#head = withoutPadding(head);
  }

  /** Keeps only the overlap. Every byte must have been filled. */
  releaseBuffers(): void {
    if (this.#piece.buffer.byteLength > OVERLAP) this.#piece = memdup(this.#overlap);
    this.#spare = NO_BYTES;
  }

  /** Goes on in another file that holds the same generation. No read may be under way. */
  moveTo({ content, fingerprint }: Place): void {
    this.content = content;
    // Only this much of the overlap is known to be the same there.
    this.#piece = fingerprint.tail;
    this.#wasTruncated = false;
    this.isFilled = false;
  }

  /** From now on, what has been read is all that there is. */
  finish(): void {
    this.#isFinished = true;
  }

  /** It leaves the file open. */
  async close(): Promise<void> {
    this.finish();
    await this.#ahead?.catch(() => {});
    await this.content.close();
  }

  get #overlap(): Uint8Array {
    return this.#piece.subarray(-OVERLAP);
  }

  get #fingerprint(): Fingerprint {
    return { offset: this.end, head: this.#head, tail: this.#overlap };
  }

  async #readOn(): Promise<Read> {
    const { content } = this;
    const stats = content.file.refresh();
    const known = this.#fingerprint;
    const kept = known.tail.length;
    const expected = content.isCompressed
      ? Infinity
      : this.isPadded
        ? 0
        : stats.size - this.end + 1;
    const size = kept + Math.min(Math.max(expected, SMALL_READ), this.#bufferSize);
    if (this.#spare.length < size) this.#spare = Buffer.allocUnsafeSlow(OVERLAP + size - kept);
    const memory = new Uint8Array(this.#spare.buffer, 0, size);
    const origin = this.end - kept;
    const read = await readUntorn(content, memory, origin, kept);
    // Second, so that it shows a truncation before the first read even where there is no overlap.
    const head = content.isCompressed ? known.head : content.file.sample(0, SAMPLE_SIZE);
    const isSame = isSameGeneration(known, head, read);
    if (this.#wasTruncated || !isSame) {
      this.isFilled = !isSame && isSameButForHoles(known, head, read);
      return { isSequel: false, bytes: NO_BYTES, isFull: false, stats };
    }

    const unit = read.at(-1) === 0 && !content.isCompressed ? this.#paddingUnit(head) : 0;
    const bytes = writtenPart(read, origin, Math.max(kept, this.#known - origin), unit);
    this.isPadded = bytes.length < read.length;
    const mayBeHole = bytes.length === kept && read.length === size;
    const dataEnd =
      mayBeHole &&
      (await this.#holes.findData(content, origin + size, stats.size, () => !this.#isFinished));
    if (!dataEnd) return { isSequel: true, bytes, isFull: bytes.length === size, stats };
    this.#known = dataEnd;
    return this.#readOn();
  }
}
