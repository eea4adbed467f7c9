import type { Line } from "./line-maker.js";

/**
 * The most bytes in a block. An index into it fits in 16 bits, and its text stays below V8's limit
 * for ordinary objects, past which each string is mapped and unmapped by itself.
 */
export const BLOCK_SIZE = 0xffc0;

const NO_ENTRIES: Int32Array = /* @__PURE__ */ new Int32Array(0);

/**
 * The fast path: many whole lines, decoded in one call and indexed in another, so that giving a
 * line is one slice. Decoding each line by itself costs several times as much.
 */
export class LineBlock {
  /** The lines as text, or else `memory` holds them as bytes, from `base` on. */
  text = "";
  memory: ArrayBufferLike | null = null;
  base = 0;
  /** For each line: where it ends in the low 16 bits, and where the next starts in the high. */
  entries: Int32Array = NO_ENTRIES;
  size = 0;
  /** How many lines have been given, and where the next one starts. */
  given = 0;
  at = 0;

  /** Makes room for `count` entries, and keeps those that are there. */
  reserve(count: number): Int32Array {
    if (count > this.entries.length) {
      const entries = new Int32Array(2 * count);
      entries.set(this.entries);
      this.entries = entries;
    }
    return this.entries;
  }

  /** Starts on `size` lines, whose entries are in place. */
  start(size: number): void {
    this.size = size;
    this.given = 0;
    this.at = 0;
  }

  clear(): void {
    this.start(0);
    this.text = "";
    this.memory = null;
    this.entries = NO_ENTRIES;
  }

  hasLine(): boolean {
    return this.given < this.size;
  }

  drainInto(lines: Line[]): Line[] {
    while (this.hasLine()) lines.push(this.next());
    return lines;
  }

  next(): Line {
    const { at, memory } = this;
    const entry = this.entries[this.given++];
    const end = entry & 0xffff;
    this.at = entry >>> 16;
    return memory === null
      ? this.text.slice(at, end)
      : new Uint8Array(memory, this.base + at, end - at);
  }
}
