import type { ByteWindow } from "@ft/input";
import { memmem } from "@ft/mem";

/** Finds one byte sequence in a moving window. It remembers how far it got, and never rescans. */
export class Finder {
  readonly size: number;
  readonly #sequence: Uint8Array;
  readonly #unit: number;
  /** The offset in the input where the last search stopped: at a match, or for want of bytes. */
  #reached = 0;
  #matched = false;

  constructor(sequence: Uint8Array, unit: number) {
    this.size = sequence.length;
    this.#sequence = sequence;
    this.#unit = unit;
  }

  /** The index of the first match from `from` on, or -1. `from` may never move backwards. */
  next(window: ByteWindow, from: number): number {
    const { data, origin } = window;
    const reached = this.#reached - origin;
    if (reached >= from && (this.#matched || reached + this.size > data.length)) {
      return this.#matched ? reached : -1;
    }
    const begin = Math.max(from, reached);
    let at = memmem(data, this.#sequence, begin);
    while (at >= 0 && this.#misaligned(origin + at)) at = memmem(data, this.#sequence, at + 1);
    this.#matched = at >= 0;
    this.#reached = origin + (at >= 0 ? at : Math.max(begin, data.length - this.size + 1));
    return at;
  }

  #misaligned(offset: number): boolean {
    return this.#unit > 1 && offset % this.#unit !== 0;
  }
}
