// Making a string costs more than finding its bytes, and so does hashing it for a `Map`. A string
// that is given again has its hash already, and holds no larger text alive.

/** The longest text that is cached, in bytes. With its length, it fills half a cache line. */
export const LONGEST_CACHED = 28;
/** A text's first bytes are read without a loop, whose end the processor would mispredict. */
const HEAD_SIZE = 16;
/** So a view must go on for this many bytes after a text. */
export const CACHE_OVERREAD: number = HEAD_SIZE;

const ENTRY_WORDS = 8;
const FIRST_SLOTS = 64;
const GROWTH = 4;
/** A text is in one of this many slots, so no input can make a look-up long. */
export const PROBES = 6;
/** The low bits of a slot are an entry's number, from 1. The others are bits of its hash. */
const NUMBER_BITS = 20;
const NUMBER_MASK: number = (1 << NUMBER_BITS) - 1;

/** By how many bytes of a text are left, from -16 up, those of the next four that belong to it. */
const MASKS: Int32Array = /* @__PURE__ */ Int32Array.from({ length: 48 }, (_, i) =>
  i >= HEAD_SIZE + 4 ? -1 : 256 ** Math.max(i - HEAD_SIZE, 0) - 1,
);

/** The four bytes at `at`, with zeros for those from `end` on. */
const wordAt = (bytes: DataView, at: number, end: number): number =>
  bytes.getInt32(at, true) & MASKS[end - at + HEAD_SIZE];

const mix = (hash: number, word: number): number =>
  Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);

/**
 * Remembers a value, such as the string, for each of some short texts. It grows until it has
 * `mostSlots`, and from then on a new text takes the place of an old one.
 */
export class StringCache<T> {
  readonly #mostSlots: number;
  /** The hash table. A free slot is 0, and the probes of the last one run on past it. */
  #slots: Int32Array = new Int32Array(FIRST_SLOTS + PROBES);
  #shift: number = Math.clz32(FIRST_SLOTS - 1);
  /** Each is a text's length and then its bytes. Those that came first, often the commonest, lie together. */
  #entries: Int32Array = new Int32Array(FIRST_SLOTS * ENTRY_WORDS);
  readonly #hashes: number[] = [];
  readonly #values: T[] = [];
  /** That of the text which `get` last failed to find. */
  #missedHash = 0;

  /** `mostSlots` is a power of two, below 2^20. */
  constructor(mostSlots: number) {
    this.#mostSlots = mostSlots;
  }

  /** The value for the bytes in `[start, end)`, which are at most `LONGEST_CACHED`. */
  get(bytes: DataView, start: number, end: number): T | undefined {
    const a = wordAt(bytes, start, end);
    const b = wordAt(bytes, start + 4, end);
    const c = wordAt(bytes, start + 8, end);
    const d = wordAt(bytes, start + 12, end);
    let hash = mix(
      Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35) ^ Math.imul(d, 0x27d4eb2f),
      a,
    );
    for (let at = start + HEAD_SIZE; at < end; at += 4) hash = mix(hash, wordAt(bytes, at, end));

    const slots = this.#slots;
    const entries = this.#entries;
    const first = hash >>> this.#shift;
    for (let i = first; i < first + PROBES && slots[i] !== 0; i++) {
      const number = slots[i] ^ (hash << NUMBER_BITS);
      if ((number & ~NUMBER_MASK) !== 0) continue;
      let word = (number - 1) * ENTRY_WORDS;
      let differences = entries[word] ^ (end - start);
      differences |= (entries[++word] ^ a) | (entries[++word] ^ b);
      differences |= (entries[++word] ^ c) | (entries[++word] ^ d);
      for (let at = start + HEAD_SIZE; at < end; at += 4)
        differences |= entries[++word] ^ wordAt(bytes, at, end);
      if (differences === 0) return this.#values[number - 1];
    }
    this.#missedHash = hash;
    return undefined;
  }

  /** Adds the text that `get` has just failed to find. */
  add(bytes: DataView, start: number, end: number, value: T): void {
    const hash = this.#missedHash;
    let slot = this.#slotFor(hash);
    if (this.#slots[slot] !== 0 && this.#slots.length < this.#mostSlots) {
      this.#grow();
      slot = this.#slotFor(hash);
    }
    const number = this.#slots[slot] & NUMBER_MASK || this.#newEntry();
    this.#slots[slot] = (hash << NUMBER_BITS) | number;
    this.#hashes[number - 1] = hash;
    this.#values[number - 1] = value;
    let word = (number - 1) * ENTRY_WORDS;
    this.#entries[word] = end - start;
    for (let at = start; at < Math.max(end, start + HEAD_SIZE); at += 4)
      this.#entries[++word] = wordAt(bytes, at, end);
  }

  /** The first free slot that a text may be in, or else the last. */
  #slotFor(hash: number): number {
    const first = hash >>> this.#shift;
    let slot = first;
    while (slot < first + PROBES - 1 && this.#slots[slot] !== 0) slot++;
    return slot;
  }

  #newEntry(): number {
    const count = this.#values.length;
    if (count * ENTRY_WORDS === this.#entries.length) {
      const entries = new Int32Array(2 * count * ENTRY_WORDS);
      entries.set(this.#entries);
      this.#entries = entries;
    }
    return count + 1;
  }

  #grow(): void {
    const size = Math.min((this.#slots.length - PROBES) * GROWTH, this.#mostSlots);
    this.#slots = new Int32Array(size + PROBES);
    this.#shift = Math.clz32(size - 1);
    this.#hashes.forEach((hash, index) => {
      this.#slots[this.#slotFor(hash)] = (hash << NUMBER_BITS) | (index + 1);
    });
  }
}
