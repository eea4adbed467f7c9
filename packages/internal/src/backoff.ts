import { badArgument } from "./errors.js";

// In milliseconds. A pipe drains in microseconds, so a long first pause would cap its throughput.
const FIRST_PAUSE = 0.02;
const LONGEST_PAUSE = 8;

let neverSignalled: Int32Array | undefined;

export function checkTimeout(fn: string, timeout: number): void {
  if (typeof timeout !== "number" || !(timeout >= 0)) {
    throw badArgument(
      fn,
      "timeout",
      "0 or more milliseconds",
      timeout,
      typeof timeout === "number",
    );
  }
}

class Timeout extends Error {
  readonly code: string = "ETIMEDOUT";
}

export function timedOut(timeout: number): Error {
  return new Timeout(`ETIMEDOUT: gave up after waiting ${timeout} ms, as the timeout option says`);
}

/** Tells the `timeout` option from a connection that timed out, which is beyond retrying. */
export function isOwnTimeout(error: unknown): boolean {
  return error instanceof Timeout;
}

/** The growing pauses of one wait for a non-blocking descriptor that is not ready. */
export class Backoff {
  readonly #timeout: number;
  readonly #began: number = performance.now();
  #pause: number = FIRST_PAUSE / 2;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** The next pause in milliseconds. Throws `ETIMEDOUT` once the time is up. */
  next(): number {
    const left = this.#timeout - (performance.now() - this.#began);
    if (left <= 0) throw timedOut(this.#timeout);
    this.#pause = Math.min(this.#pause * 2, LONGEST_PAUSE);
    return Math.min(this.#pause, left);
  }

  /** Blocks the thread for the next pause. */
  sleep(): void {
    neverSignalled ??= new Int32Array(new SharedArrayBuffer(4));
    Atomics.wait(neverSignalled, 0, 0, this.next());
  }
}
