import { type Fills, PENDING } from "./source.js";

export interface Borrower {
  /** Moves what it still needs to memory of its own. */
  moveOut(): void;
}

/** One buffer that several windows take turns to read into. */
export interface Lender {
  readonly size: number;
  /** Whether a source is filling it. That source may itself be reading lines. */
  isBusy: boolean;
  /** Takes the buffer from whoever has it. */
  lendTo(borrower: Borrower): Uint8Array;
  isLentTo(borrower: Borrower): boolean;
  takeBack(borrower: Borrower): void;
}

const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** How many bytes are kept before `start`, for the checks that look at what led up to a line. */
const LOOK_BEHIND = 32;
/** Room for the unfinished line that a read usually leaves behind. */
const SLACK = 4096;
const GROWTH = 4;
/** A window that holds more than this has memory of its own, so that it is not moved for each read. */
export const MOST_SHARED = 0x10000;

/**
 * The part of the input that has been read and not yet used. Any other window's fill may move it,
 * so an index is good only until then: keep offsets in the input instead.
 */
export class ByteWindow implements Borrower {
  /** The whole allocation. Reads go into it at `end`. */
  bytes: Uint8Array = NOTHING;
  /** The offset in the input of `bytes[0]`. */
  origin = 0;
  start = 0;
  end = 0;
  /** Whether the last fill met the end of the input. */
  ended = false;
  #memory: ArrayBufferLike = NOTHING.buffer;
  #data: Uint8Array | null = null;
  /** How many of the bytes to come lie before the position that was sought. */
  #owed = 0;
  readonly #longest: number;
  readonly #shared: Lender | null;

  /** `longest` is the most that is ever kept for the next read. */
  constructor(longest: number, shared: Lender | null) {
    this.#longest = longest;
    this.#shared = shared;
  }

  /** `bytes` up to `end`, so that a search needs no view of its own. */
  get data(): Uint8Array {
    this.#data ??= this.view(0, this.end);
    return this.#data;
  }

  view(start: number, end: number): Uint8Array {
    return new Uint8Array(this.#memory, start, end - start);
  }

  /** Makes one read of up to `size` bytes. Returns false if the source has nothing yet. */
  fill(source: Fills, size: number): boolean {
    this.reserve(size);
    const shared = this.#shared?.isLentTo(this) ? this.#shared : null;
    if (shared) shared.isBusy = true;
    try {
      const count = source.fill(this.bytes, this.end, size, this.origin + this.end);
      if (count !== PENDING) this.commit(count);
      return count !== PENDING;
    } finally {
      if (shared) shared.isBusy = false;
    }
  }

  /** Makes room for `size` bytes at `end`. */
  reserve(size: number): void {
    const held = this.end - this.#firstKept;
    const shared = this.#shared;
    if (shared && !shared.isBusy && held <= MOST_SHARED && held + size <= shared.size) {
      const bytes = shared.lendTo(this);
      // Small reads are left to add up, since moving the rest each time would cost more than they.
      if (bytes !== this.bytes || held <= SLACK || bytes.length - this.end < size)
        this.#moveTo(bytes);
      return;
    }
    // Near the limit, go straight to it: a last small step would hold the longest line twice.
    const grown = held * GROWTH * 2 > this.#longest ? this.#longest : held * GROWTH;
    const wanted = size + Math.max(grown, held, SLACK);
    const capacity = shared?.isLentTo(this) ? 0 : this.bytes.length;
    const oversized = capacity > wanted * GROWTH * 2;
    if (capacity - this.end >= size && !oversized) return;
    this.#moveTo(capacity >= size + 2 * held && !oversized ? this.bytes : new Uint8Array(wanted));
    shared?.takeBack(this);
  }

  /** Takes in the `count` bytes that were put at `end`. Only 0 means the end. */
  commit(count: number): void {
    this.ended = count === 0;
    this.end += count;
    const behind = Math.min(this.#owed, count);
    this.start += behind;
    this.#owed -= behind;
    this.#data = null;
  }

  moveOut(): void {
    this.#moveTo(new Uint8Array(this.end - this.#firstKept));
    this.#shared?.takeBack(this);
  }

  /** Goes on at `position` in the input. The next fills bring the bytes before it too. */
  seek(position: number): void {
    const behind = Math.min(position, LOOK_BEHIND);
    this.restart(position - behind);
    this.#owed = behind;
  }

  /** Lets go of the memory, and goes on at `position` in the input. */
  restart(position: number): void {
    this.#shared?.takeBack(this);
    this.bytes = NOTHING;
    this.#memory = NOTHING.buffer;
    this.#data = null;
    this.origin = position;
    this.start = 0;
    this.end = 0;
    this.ended = false;
  }

  get #firstKept(): number {
    return Math.max(this.start - LOOK_BEHIND, 0);
  }

  #moveTo(bytes: Uint8Array): void {
    const from = this.#firstKept;
    if (bytes !== this.bytes) {
      if (this.end > from) bytes.set(this.view(from, this.end));
      this.bytes = bytes;
      this.#memory = bytes.buffer;
    } else if (from > 0) {
      bytes.copyWithin(0, from, this.end);
    }
    this.origin += from;
    this.start -= from;
    this.end -= from;
    this.#data = null;
  }
}
