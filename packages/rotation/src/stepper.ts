import { timedOut } from "@ft/internal";

/** After a step, the follower returns to its consumer, or waits for a change: at most `pause` ms. */
export type StepResult = "progress" | "idle" | { pause: number };

/**
 * Runs one step at a time, and lets a wait time out in the middle of one. That step is not
 * abandoned: it sleeps in `allowTimeout`, and goes on when the next wait begins.
 */
export class Stepper {
  readonly #step: () => Promise<StepResult>;
  #running: Promise<StepResult> | null = null;
  /** Rejects the current wait if that is overdue, and says whether it was. */
  #timeOut: (() => boolean) | null = null;
  #wake: (() => void) | null = null;

  constructor(step: () => Promise<StepResult>) {
    this.#step = step;
  }

  get isRunning(): boolean {
    return this.#running !== null;
  }

  /** Starts a step, or wakes the one that sleeps. `deadline` is by `performance.now()`. */
  run(deadline: number, timeout: number): Promise<StepResult> {
    // In a later microtask, so that a handler which closes the follower finds the step to wait for.
    this.#running ??= Promise.resolve()
      .then(this.#step)
      .finally(() => {
        this.#running = null;
      });
    this.#wake?.();
    return new Promise((resolve, reject) => {
      this.#running?.then(resolve, reject);
      this.#timeOut = (): boolean => {
        const isOverdue = performance.now() >= deadline;
        if (isOverdue) reject(timedOut(timeout));
        return isOverdue;
      };
    });
  }

  /** A step awaits this wherever it may be held up for long. */
  allowTimeout(): Promise<void> {
    return new Promise((wake) => {
      this.#wake = wake;
      if (!this.#timeOut?.()) wake();
    });
  }

  /** Lets the step run to its end, with no timeout. */
  async finish(): Promise<void> {
    this.#timeOut = null;
    this.#wake?.();
    await this.#running?.catch(() => {});
  }
}
