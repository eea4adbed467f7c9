import { isOwnTimeout } from "@ft/internal";
import { type AsyncSource, PENDING } from "../source.js";

const CHUNK_SIZE = 0x10000;

export function damaged(compression: string, how: string, code = "Z_DATA_ERROR"): Error {
  return Object.assign(new Error(`the ${compression} data is damaged: ${how}`), { code });
}

/** Bytes that begin no member or frame. All that came before them is whole. */
export class StrayBytes extends Error {
  readonly code: string = "Z_DATA_ERROR";
}

/** Compressed bytes, taken a few at a time. It reads only when it has none left. */
export class CompressedInput {
  /** How many bytes have been taken. */
  position = 0;
  readonly #compression: string;
  readonly #source: AsyncSource;
  readonly #memory: Uint8Array = new Uint8Array(CHUNK_SIZE);
  #chunk: Uint8Array;
  #at = 0;

  /** `head` is what has been filled from `source` already. */
  constructor(compression: string, source: AsyncSource, head: Uint8Array = new Uint8Array(0)) {
    this.#compression = compression;
    this.#source = source;
    this.#chunk = head;
  }

  async atEnd(): Promise<boolean> {
    while (this.#at === this.#chunk.length) {
      const size = Math.min(CHUNK_SIZE, this.#source.fillSize);
      const count = this.#source.fill(this.#memory, 0, size, this.position);
      if (count === 0) return true;
      if (count === PENDING) {
        await this.#wait();
      } else {
        this.#chunk = this.#memory.subarray(0, count);
        this.#at = 0;
      }
    }
    return false;
  }

  /** From 1 to `most` bytes, which are valid until the next call. There must be more. */
  async take(most: number): Promise<Uint8Array> {
    if (await this.atEnd()) throw damaged(this.#compression, "it is cut short", "Z_BUF_ERROR");
    const bytes = this.#chunk.subarray(this.#at, this.#at + Math.min(most, CHUNK_SIZE));
    this.#at += bytes.length;
    this.position += bytes.length;
    return bytes;
  }

  /** Undoes the end of the last `take`. */
  giveBack(count: number): void {
    this.#at -= count;
    this.position -= count;
  }

  /** The next `size` bytes, as a little-endian number. */
  async integer(size: number): Promise<number> {
    let value = 0;
    for (let place = 0; place < size; ) {
      for (const byte of await this.take(size - place)) value += byte * 256 ** place++;
    }
    return value;
  }

  /**
   * Takes the signature that begins a member or a frame, and returns its first byte. `restAfter` has
   * the bytes that must follow that one, if it can begin a signature.
   */
  async signature(restAfter: (first: number) => number[] | null): Promise<number> {
    const at = this.position;
    const first = await this.integer(1);
    const rest = restAfter(first);
    let matches = rest !== null && !(await this.atEnd());
    for (const byte of rest ?? []) matches &&= (await this.integer(1)) === byte;
    if (matches) return first;
    const compression = this.#compression;
    throw new StrayBytes(
      damaged(compression, `what is at its byte ${at} is not ${compression}`).message,
    );
  }

  async skip(count: number): Promise<void> {
    for (let left = count; left > 0; ) left -= (await this.take(left)).length;
  }

  /** Whoever waits for the decompressed bytes has a timeout of its own, and can try again. */
  async #wait(): Promise<void> {
    try {
      await this.#source.wait();
    } catch (error) {
      if (!isOwnTimeout(error)) throw error;
    }
  }
}
