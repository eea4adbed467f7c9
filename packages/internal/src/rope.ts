// A string that is built with `+=` is a chain of links until something reads it, so one that is
// made of millions of characters, one at a time, takes thirty times its size.

/** How many pieces to add up before they are `compacted`. */
export const ROPE_PIECES = 4096;
const BYTES_PER_LINK = 32;

/** `text`, which is made of `ROPE_PIECES` pieces, without its links if they outweigh it. */
export function compacted(text: string): string {
  return text.length < ROPE_PIECES * BYTES_PER_LINK ? text.slice(0, 1) + text.slice(1) : text;
}
