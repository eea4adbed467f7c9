import { calloc, memchr } from "@ft/mem";

const SMALLEST = 16;

/** Bytes in the middle of an allocation, with spare room on both sides. */
export class Storage {
  memory: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** The first `#searched` bytes do not hold `#sought`. */
  #searched = 0;
  #sought = -1;
  /** Whether a view is valid that the bytes can be changed through, unseen. */
  #isLent = false;

  view(): Uint8Array {
    return this.memory.subarray(this.start, this.end);
  }

  /** A view for a user. */
  lend(): Uint8Array {
    this.#isLent = true;
    this.forgetSearch();
    return this.view();
  }

  forgetSearch(): void {
    this.#searched = 0;
  }

  /** The index of the first `byte`, or -1. What an earlier call has searched is not searched again. */
  find(byte: number): number {
    const length = this.end - this.start;
    const at = memchr(this.view(), byte, length, byte === this.#sought ? this.#searched : 0);
    this.#sought = byte;
    this.#searched = at < 0 && !this.#isLent ? length : 0;
    return at;
  }

  dropFirst(count: number): void {
    this.start += count;
    this.#searched = Math.max(this.#searched - count, 0);
  }

  dropLast(count: number): void {
    this.end -= count;
    this.#searched = Math.min(this.#searched, this.end - this.start);
  }

  /** Makes sure that there is room for `before` more bytes in front and `after` more behind. */
  makeRoom(fn: string, before: number, after: number): void {
    if (this.start >= before && this.memory.length - this.end >= after) return;
    const length = this.end - this.start;
    const needed = before + length + after;
    // A move leaves room in proportion to the length on both sides, which pays for the next one.
    let memory: Uint8Array | null = this.memory;
    if (memory.length < 2 * needed)
      memory = calloc(Math.max(2 * needed, SMALLEST), 1) ?? calloc(needed, 1);
    if (!memory) throw new RangeError(`${fn}: ${needed} bytes cannot be allocated`);
    const spare = memory.length - needed;
    const start = before + Math.floor(spare * (before > 0 ? 0.75 : 0.25));
    if (memory === this.memory) memory.copyWithin(start, this.start, this.end);
    else memory.set(this.view(), start);
    this.memory = memory;
    this.start = start;
    this.end = start + length;
  }

  /** Opens a gap of `size` bytes at `index` by moving the shorter side. Returns where it is. */
  open(fn: string, index: number, size: number): number {
    this.#searched = Math.min(this.#searched, index);
    if (size > 0) this.#isLent = false;
    if (index < (this.end - this.start) / 2) {
      this.makeRoom(fn, size, 0);
      if (index > 0) this.memory.copyWithin(this.start - size, this.start, this.start + index);
      this.start -= size;
    } else {
      this.makeRoom(fn, 0, size);
      const at = this.start + index;
      if (at < this.end) this.memory.copyWithin(at + size, at, this.end);
      this.end += size;
    }
    return this.start + index;
  }
}
