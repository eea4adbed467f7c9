// The fast path for 32-bit arrays in the default base: digits come from shifts, one scan counts all
// three, and the passes alternate between two arrays instead of copying back.

const BITS = 11;
export const WORD_BASE: number = 1 << BITS;
const MASK: number = WORD_BASE - 1;

function scatter(from: Int32Array, to: Int32Array, starts: Uint32Array, pass: number): void {
  const table = pass * WORD_BASE;
  const shift = pass * BITS;
  for (let i = 0; i < from.length; i++) {
    const word = from[i];
    to[starts[table + ((word >>> shift) & MASK)]++] = word;
  }
}

function countDigits(words: Int32Array, counts: Uint32Array): void {
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    counts[word & MASK]++;
    counts[WORD_BASE + ((word >>> BITS) & MASK)]++;
    counts[2 * WORD_BASE + (word >>> (2 * BITS))]++;
  }
}

export function radixSortWords(array: Int32Array | Uint32Array, signed: boolean): void {
  const words = new Int32Array(array.buffer, array.byteOffset, array.length);
  const starts = new Uint32Array(3 * WORD_BASE);
  countDigits(words, starts);
  for (let pass = 0; pass < 3; pass++) {
    // Negative words have the top bit set, and come first.
    const flip = signed && pass === 2 ? 1 << (31 - 2 * BITS) : 0;
    for (let digit = 0, total = 0; digit < WORD_BASE; digit++) {
      const at = pass * WORD_BASE + (digit ^ flip);
      const count = starts[at];
      starts[at] = total;
      total += count;
    }
  }
  const scratch = new Int32Array(words.length);
  scatter(words, scratch, starts, 0);
  scatter(scratch, words, starts, 1);
  scatter(words, scratch, starts, 2);
  words.set(scratch);
}
