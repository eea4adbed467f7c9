// Strings for parts of a run. Decoding each by itself is slow, so they are sliced from a text of the
// whole run, which is made when it is first needed.
import { decodeValidUtf8, type NodeBuffer } from "@ft/internal";

const HIGH_BITS: number = 0x80808080 | 0;
/** How far past a part it looks for the next byte that is not ASCII. */
const LOOK_AHEAD = 64;
/** Decoding one part by itself costs about as much as decoding this many bytes of the run. */
export const BYTES_PER_COPY = 256;

/** How many of a word's four bytes have their high bit set. */
const countHigh = (word: number): number => Math.imul((word & HIGH_BITS) >>> 7, 0x01010101) >>> 24;

/** How many fewer UTF-16 units than bytes: 10xxxxxx adds no unit, and 11110xxx adds two. */
const surplusOf = (word: number): number =>
  countHigh(word & ~(word << 1)) - countHigh(word & (word << 1) & (word << 2) & (word << 3));

export class RunText {
  readonly #node: NodeBuffer;
  readonly #bytes: Uint8Array;
  readonly #words: DataView;
  /** One character for each byte. It is right for the parts that are ASCII, and is the quickest to slice. */
  #narrow: string | null = null;
  /** A stretch that is known to be ASCII. */
  #asciiStart = 0;
  #asciiEnd: number;
  /** How many more of the other parts are decoded by themselves, before the whole run is. */
  #copiesLeft: number;
  /** The true text, and the surplus before each four bytes of it. */
  #wide: { text: string; surplus: Int32Array } | null = null;

  /** `words` starts with `bytes`, and goes on for at least three more. */
  constructor(node: NodeBuffer, bytes: Uint8Array, words: DataView, isAscii: boolean) {
    this.#node = node;
    this.#bytes = bytes;
    this.#words = words;
    this.#asciiEnd = isAscii ? bytes.length : 0;
    this.#copiesLeft = Math.floor(bytes.length / BYTES_PER_COPY);
  }

  /** A string by itself, which keeps no other text alive. */
  copy(start: number, end: number): string {
    return this.#node.Buffer.prototype.utf8Slice.call(this.#bytes, start, end);
  }

  slice(start: number, end: number): string {
    const isKnown = start >= this.#asciiStart && end <= this.#asciiEnd;
    if (!isKnown && !this.#isAscii(start, end)) return this.#sliceWide(start, end);
    this.#narrow ??= this.#node.Buffer.prototype.latin1Slice.call(
      this.#bytes,
      0,
      this.#bytes.length,
    );
    return this.#narrow.slice(start, end);
  }

  #isAscii(start: number, end: number): boolean {
    const words = this.#words;
    const limit = Math.min(end + LOOK_AHEAD, this.#bytes.length);
    let at = start;
    while (at < limit && (words.getInt32(at, true) & HIGH_BITS) === 0) at += 4;
    while (at < end && this.#bytes[at] < 0x80) at++;
    this.#asciiStart = start;
    this.#asciiEnd = at;
    return at >= end;
  }

  #sliceWide(start: number, end: number): string {
    if (this.#copiesLeft-- > 0) return this.copy(start, end);
    this.#wide ??= { text: decodeValidUtf8(this.#node, this.#bytes), surplus: this.#measure() };
    const { text, surplus } = this.#wide;
    return text.slice(this.#indexOf(start, surplus), this.#indexOf(end, surplus));
  }

  #measure(): Int32Array {
    const words = this.#words;
    const surplus = new Int32Array((this.#bytes.length + 3) >> 2);
    for (let i = 0, total = 0; i < surplus.length; i++) {
      surplus[i] = total;
      total += surplusOf(words.getInt32(4 * i, true));
    }
    return surplus;
  }

  /** Where the character that starts at byte `at` is in the true text. */
  #indexOf(at: number, surplus: Int32Array): number {
    const before = this.#words.getInt32(at & ~3, true) & ((1 << (8 * (at & 3))) - 1);
    return at - surplus[at >> 2] - surplusOf(before);
  }
}
