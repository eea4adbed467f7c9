import { node } from "@ft/internal";
import { bordersOf } from "./borders.js";

/** So much of a sequence is left to Node's search, which starts afresh at each call. */
const LONGEST_PREFIX = 64;

/** Where `sought` is, from `from` on, or -1. It must be one byte, unless Node is there. */
export function indexOf(data: Uint8Array, sought: number | Uint8Array, from: number): number {
  return node
    ? node.Buffer.prototype.indexOf.call(data, sought, from)
    : data.indexOf(sought as number, from);
}

/**
 * Finds one byte sequence in a moving window. It carries a partial match from one call to the
 * next (Knuth, Morris and Pratt), so its time is linear however long that is, and however small the reads.
 */
export class Finder {
  readonly size: number;
  readonly #sequence: Uint8Array;
  readonly #prefix: Uint8Array;
  readonly #borders: Int32Array;
  readonly #unit: number;
  /** The offset in the input up to which it has looked, and how much of the sequence ends there. */
  #reached = 0;
  #matched = 0;

  constructor(sequence: Uint8Array, unit: number) {
    this.size = sequence.length;
    this.#sequence = sequence;
    this.#prefix = sequence.subarray(0, node ? LONGEST_PREFIX : 1);
    this.#borders = bordersOf(sequence);
    this.#unit = unit;
  }

  /** Forgets what it has seen, for other bytes. */
  restart(): void {
    this.#reached = 0;
  }

  /** The index of the first match from `from` on, or -1. `from` may never move backwards. */
  next({ data, origin }: { data: Uint8Array; origin: number }, from: number): number {
    const { size } = this;
    const sequence = this.#sequence;
    const prefix = this.#prefix;
    const borders = this.#borders;
    let at = Math.max(this.#reached - origin, from);
    let matched = at === from ? 0 : this.#matched;
    for (;;) {
      const start = at - matched;
      if (start < from || (matched === size && (origin + start) % this.#unit !== 0)) {
        matched = borders[matched];
      } else if (matched === size || at >= data.length) {
        break;
      } else if (matched === 0 && at + prefix.length <= data.length) {
        const found = indexOf(data, prefix.length === 1 ? prefix[0] : prefix, at);
        matched = found < 0 ? 0 : prefix.length;
        at = found < 0 ? data.length - prefix.length + 1 : found + matched;
      } else {
        while (matched > 0 && data[at] !== sequence[matched]) matched = borders[matched];
        if (data[at++] === sequence[matched]) matched++;
      }
    }
    this.#reached = origin + at;
    this.#matched = matched;
    return matched === size ? at - size : -1;
  }
}
