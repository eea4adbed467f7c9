import { timedOut } from "@ft/internal";

/** A timer cannot be set for longer. */
export const LONGEST_TIMER = 0x7fffffff;

/** The waits of one source, one at a time. */
export class Waits {
  readonly #timeout: number;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #resolve: (() => void) | undefined;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Resolves at the next `wake`, or rejects with `ETIMEDOUT`. */
  begin(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#resolve = resolve;
      if (this.#timeout > LONGEST_TIMER) return;
      this.#timer = setTimeout(() => reject(timedOut(this.#timeout)), this.#timeout);
    });
  }

  readonly wake = (): void => {
    clearTimeout(this.#timer);
    this.#resolve?.();
  };
}
