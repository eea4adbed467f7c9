// A source whose bytes are in memory settles its waits as microtasks, or never waits. Reading a large
// one would hold off timers, rendering and I/O until its end.

import { type AsyncSource, FILL_SIZE, PENDING } from "../source.js";

/** How many milliseconds of reading may pass before the event loop gets a turn. */
export const LONGEST_RUN = 10;

/** A message is not delayed in a hidden tab as a timer is, and a test's fake timers do not stop it. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel !== "function") return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

/** Answers `PENDING` now and then, and lets the event loop turn during the wait. */
export class PacedSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean;
  readonly #source: AsyncSource;
  /** The bytes filled since the last look at the clock. A small input is never paused. */
  #filled = 0;
  #lastTurn: number = Date.now();
  #owesTurn = false;

  constructor(source: AsyncSource) {
    this.fillSize = source.fillSize;
    this.releases = source.releases;
    this.#source = source;
  }

  get failed(): boolean {
    return this.#source.failed === true;
  }

  size(): number {
    return this.#source.size?.() ?? Infinity;
  }

  fill(bytes: Uint8Array, offset: number, length: number, position: number): number {
    if (this.#filled >= FILL_SIZE) {
      this.#filled = 0;
      // The clock may have been set back.
      this.#owesTurn = Math.abs(Date.now() - this.#lastTurn) >= LONGEST_RUN;
    }
    if (this.#owesTurn) return PENDING;
    const count = this.#source.fill(bytes, offset, length, position);
    if (count > 0) this.#filled += count;
    return count;
  }

  wait(): Promise<void> {
    return this.#owesTurn ? this.#turn() : this.#source.wait();
  }

  close(reason: unknown, unread: () => Uint8Array): Promise<void> {
    return this.#source.close(reason, unread);
  }

  async #turn(): Promise<void> {
    await nextTask();
    this.#owesTurn = false;
    this.#lastTurn = Date.now();
  }
}
