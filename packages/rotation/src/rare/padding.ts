// A writer that preallocates or maps its file leaves NULs at the end, which it later writes over.
// One that keeps its offset through a truncation leaves a hole: NULs with text after them.
import { FILL_SIZE } from "@ft/input";
import type { Content } from "../files/content.js";
import { withoutPadding } from "../fingerprint.js";

/**
 * The `bytes` that were read at `origin`, less the whole units of NULs at their end. The first
 * `known` of them are data in any case.
 */
export function writtenPart(
  bytes: Uint8Array,
  origin: number,
  known: number,
  unit: number,
): Uint8Array {
  if (unit === 0) return bytes;
  const { length } = withoutPadding(bytes, known);
  return bytes.subarray(0, Math.ceil((origin + length) / unit) * unit - origin);
}

/** Tells a hole from unwritten space. It searches a file to its end only once for each size. */
export class HoleSearch {
  #searchedSize: number | null = null;

  /** An offset up to which there is data, if any byte from `from` to `size` is not NUL. */
  async findData(
    content: Content,
    from: number,
    size: number,
    isWanted: () => boolean,
  ): Promise<number | null> {
    if (size === this.#searchedSize || from >= size) return null;
    const bytes = new Uint8Array(Math.min(size - from, FILL_SIZE));
    for (let at = from; at < size && isWanted(); at += bytes.length) {
      const { length } = withoutPadding(bytes.subarray(0, await content.read(bytes, at)));
      if (length > 0) return at + length;
    }
    this.#searchedSize = size;
    return null;
  }
}
