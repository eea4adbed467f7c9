import type { AsyncSource, Fallible } from "@ft/input";
import { Lines, type Reject } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "./failure.js";

/** What an asynchronous reader reads: one input, or one after another. */
export interface Supply extends Fallible {
  /** Those of the current input. */
  readonly lines: Lines;
  /** Whether no line will come any more. */
  readonly done: boolean;
  /** Settles when `lines` is worth another try. It is not called again until then. */
  wait(): Promise<void>;
  /** Whether reading can go on after `error`, which `lines` or `wait` has thrown. */
  recoversFrom(error: unknown): boolean;
  /** Whether it has dealt with `error`, which `lines` has thrown, so that no pull need see it. */
  absorbs?(error: unknown): boolean;
  /** `reason` is the error that ends the reading, if one does. */
  close(reason: unknown): Promise<void>;
}

/** Stands for the current input before there is one. */
export function noLines(rules: LineRules): Lines {
  const lines = new Lines({ fillSize: 1, fill: () => 0 }, rules, ({ cause }) => new Error(cause));
  lines.stop();
  return lines;
}

export class SingleInput implements Supply {
  readonly lines: Lines;
  readonly #source: AsyncSource;

  constructor(source: AsyncSource, rules: LineRules, reject: Reject) {
    this.lines = new Lines(source, rules, reject);
    this.#source = source;
  }

  get done(): boolean {
    return this.lines.done;
  }

  get releases(): boolean {
    return this.#source.releases;
  }

  get failed(): boolean {
    return this.#source.failed === true;
  }

  wait(): Promise<void> {
    return this.#source.wait();
  }

  recoversFrom(error: unknown): boolean {
    return looksRecoverable(error);
  }

  close(reason: unknown): Promise<void> {
    const closing = this.#source.close(reason, () => this.lines.unread());
    this.lines.stop();
    return closing;
  }
}
