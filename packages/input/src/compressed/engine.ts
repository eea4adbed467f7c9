import type { Transform } from "node:stream";
import { Waits } from "../async/waits.js";

/** The size of each piece of output. */
export const OUTPUT_SIZE = 0x20000;

/** Drives one of zlib's streams a write at a time. It makes more output only as that is taken. */
export class Engine {
  readonly #stream: Transform & { bytesWritten: number };
  readonly #waits: Waits = new Waits(Infinity);
  #error: Error | undefined;

  constructor(stream: Transform & { bytesWritten: number }) {
    this.#stream = stream;
    stream.on("readable", this.#waits.wake).on("error", (error) => {
      this.#error = error;
      this.#waits.wake();
    });
  }

  /** How many bytes it has used. It stops using them at the end of its data. */
  get used(): number {
    return this.#stream.bytesWritten;
  }

  /** All the output that `bytes` bring. */
  async *feed(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    let isUsed = false;
    this.#stream.write(bytes, (error) => {
      this.#error ??= error ?? undefined;
      isUsed = true;
      this.#waits.wake();
    });
    for (;;) {
      const output: Uint8Array | null = this.#stream.read();
      if (output) yield output;
      else if (this.#error) throw this.#error;
      else if (isUsed) return;
      else await this.#waits.begin();
    }
  }

  close(): void {
    this.#stream.destroy();
  }
}
