// The fast path for 32-bit arrays in base 256: digits come from shifts, one scan counts all four,
// and the passes alternate between two arrays instead of copying back.

function scatter(from: Int32Array, to: Int32Array, starts: Uint32Array, shift: number): void {
  const table = shift * 32;
  for (let i = 0; i < from.length; i++) {
    const word = from[i];
    to[starts[table + ((word >>> shift) & 0xff)]++] = word;
  }
}

export function radixSortWords(array: Int32Array | Uint32Array, signed: boolean): void {
  const words = new Int32Array(array.buffer, array.byteOffset, array.length);
  const starts = new Uint32Array(4 * 256);
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    starts[word & 0xff]++;
    starts[256 + ((word >>> 8) & 0xff)]++;
    starts[512 + ((word >>> 16) & 0xff)]++;
    starts[768 + (word >>> 24)]++;
  }
  for (let table = 0; table < starts.length; table += 256) {
    // Negative words have the top bit set, and come first.
    const flip = signed && table === 768 ? 0x80 : 0;
    for (let digit = 0, total = 0; digit < 256; digit++) {
      const count = starts[table + (digit ^ flip)];
      starts[table + (digit ^ flip)] = total;
      total += count;
    }
  }
  const scratch = new Int32Array(words.length);
  scatter(words, scratch, starts, 0);
  scatter(scratch, words, starts, 8);
  scatter(words, scratch, starts, 16);
  scatter(scratch, words, starts, 24);
}
