// Sources whose bytes are in memory already.
import { checkBytes } from "@ft/internal";
import { copyInto, FILL_SIZE, type ReadSettings, type Source } from "../source.js";

export function bytesSource(input: Uint8Array, { bufferSize }: ReadSettings): Source {
  return {
    fillSize: Math.min(bufferSize, FILL_SIZE),
    releases: false,
    size: (): number => input.length,
    fill: (bytes, offset, length, position): number =>
      copyInto(bytes, offset, length, input, position),
    close(): void {},
  };
}

export class IterableSource implements Source {
  readonly fillSize: number;
  readonly releases: boolean;
  failed = false;
  readonly #fn: string;
  readonly #iterator: Iterator<Uint8Array>;
  #chunk: Uint8Array = new Uint8Array(0);
  #at = 0;

  constructor(fn: string, chunks: Iterable<Uint8Array>, { bufferSize }: ReadSettings) {
    this.#fn = fn;
    this.#iterator = chunks[Symbol.iterator]();
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.releases = this.#iterator.return !== undefined;
  }

  fill(bytes: Uint8Array, offset: number, length: number): number {
    while (this.#at >= this.#chunk.length) {
      this.failed = true;
      const { done, value } = this.#iterator.next();
      this.failed = false;
      if (done) return 0;
      checkBytes(this.#fn, "each chunk", value);
      this.#chunk = value;
      this.#at = 0;
    }
    const count = copyInto(bytes, offset, length, this.#chunk, this.#at);
    this.#at += count;
    return count;
  }

  close(): void {
    this.#iterator.return?.();
  }
}
