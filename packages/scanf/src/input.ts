import { FILL_SIZE, type Fills, fileOf, openSource, type Source } from "@ft/input";
import { checkTimeout, isOwnTimeout } from "@ft/internal";

/** A scanner's source. It is released at its end, and once it has failed it fails for good. */
export class Input implements Fills {
  readonly fillSize: number = FILL_SIZE;
  readonly mayTimeOut: boolean;
  /** Flushed before each read. */
  tied: { flush(): unknown } | null = null;
  readonly #source: Source;
  #failure: { error: unknown } | null = null;
  #isFilling = false;
  #isReleased = false;

  constructor(given: unknown, timeout: number) {
    checkTimeout("Scanner", timeout);
    const file = fileOf("Scanner", given);
    const settings = { bufferSize: FILL_SIZE, seeks: false, timeout, keepOpen: false };
    this.#source = openSource("Scanner", given, file, settings);
    this.mayTimeOut = file !== undefined && timeout < Infinity;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (!this.#failure) this.tied?.flush();
    // The user's flush, and then the user's iterator, may each close the scanner.
    const count = this.#failure ? 0 : this.#read(bytes, offset, length, position);
    if (count === 0 || this.#failure) this.#release();
    if (this.#failure) throw this.#failure.error;
    return count;
  }

  /** Makes every later read throw `error`. */
  fail(error: unknown): void {
    this.#failure = { error };
    // A generator cannot be closed while it runs.
    if (!this.#isFilling) this.#release();
  }

  #read(bytes: Uint8Array, offset: number, length: number, position: number): number {
    this.#isFilling = true;
    try {
      return this.#source.fill(bytes, offset, length, position);
    } catch (error) {
      if (this.mayTimeOut && isOwnTimeout(error)) throw error;
      this.fail(error);
      return 0;
    } finally {
      this.#isFilling = false;
    }
  }

  #release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.#source.close();
  }
}
