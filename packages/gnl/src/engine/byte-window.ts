const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Room for the unfinished line that a read usually leaves behind. */
const SLACK = 4096;
const GROWTH = 4;

/** The part of the input that has been read and not yet given out. */
export class ByteWindow {
  /** The whole allocation. Reads go into it at `end`. */
  bytes: Uint8Array = NOTHING;
  /** `bytes` up to `end`, so that a search needs no view of its own. */
  data: Uint8Array = NOTHING;
  /** The offset in the input of `bytes[0]`. */
  origin = 0;
  start = 0;
  end = 0;
  #memory: ArrayBufferLike = NOTHING.buffer;
  readonly #longest: number;
  readonly #lendsViews: boolean;

  /**
   * `longest` is the most that is ever left over before a read. With `lendsViews`, users hold
   * views of the memory, so no byte is ever overwritten.
   */
  constructor(longest: number, lendsViews: boolean) {
    this.#longest = longest;
    this.#lendsViews = lendsViews;
  }

  view(start: number, end: number): Uint8Array {
    return new Uint8Array(this.#memory, start, end - start);
  }

  /** Makes room for `size` bytes at `end`. */
  reserve(size: number): void {
    const held = this.end - this.start;
    // Near the limit, go straight to it: a last small step would hold the longest line twice.
    const grown = held * GROWTH * 2 > this.#longest ? this.#longest : held * GROWTH;
    const wanted = size + Math.max(grown, held, SLACK);
    const capacity = this.bytes.length;
    const oversized = capacity > wanted * GROWTH * 2;
    if (capacity - this.end >= size && !oversized) return;

    if (capacity >= size + 2 * held && !oversized && !this.#lendsViews) {
      this.bytes.copyWithin(0, this.start, this.end);
    } else {
      const bytes = new Uint8Array(wanted);
      bytes.set(this.view(this.start, this.end));
      this.bytes = bytes;
      this.#memory = bytes.buffer;
    }
    this.origin += this.start;
    this.start = 0;
    this.end = held;
    this.commit(0);
  }

  /** Takes in the `count` bytes that were put at `end`. */
  commit(count: number): void {
    this.end += count;
    this.data = this.view(0, this.end);
  }

  /** Lets go of the memory, and goes on at `position` in the input. */
  restart(position: number): void {
    this.bytes = NOTHING;
    this.data = NOTHING;
    this.#memory = NOTHING.buffer;
    this.origin = position;
    this.start = 0;
    this.end = 0;
  }
}
