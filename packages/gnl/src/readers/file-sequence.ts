import type { Fills } from "@ft/input";
import { errorCode } from "@ft/internal";
import { Lines } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import type { UnpackingSource } from "../unpack/unpacking-source.js";
import { looksRecoverable } from "./failure.js";
import { refusing } from "./refusal.js";
import { noLines, type Supply } from "./supply.js";

/** Supplies one file after another. The next is opened only once the last is closed. */
export class FileSequence implements Supply {
  lines: Lines;
  path: string;
  readonly releases: boolean = true;
  readonly #paths: string[];
  readonly #open: (path: string) => UnpackingSource;
  readonly #rules: LineRules;
  #begun = 0;
  #source: UnpackingSource | null = null;
  #isClosed = false;

  constructor(paths: string[], open: (path: string) => UnpackingSource, rules: LineRules) {
    this.lines = noLines(rules);
    this.path = paths[0];
    this.#paths = paths;
    this.#open = open;
    this.#rules = rules;
  }

  get done(): boolean {
    return this.#isClosed || (this.lines.done && this.#begun === this.#paths.length);
  }

  async wait(): Promise<void> {
    try {
      if (this.lines.done) await this.#beginNext();
      else await this.#source?.wait();
    } catch (error) {
      throw this.#named(error);
    }
  }

  /** A file that has failed is given up, with its unfinished line. So is one that is not text at all. */
  recoversFrom(error: unknown): boolean {
    if (!looksRecoverable(error) || this.#source?.staysPacked) this.lines.stop();
    return true;
  }

  close(reason: unknown): Promise<void> {
    this.#isClosed = true;
    return this.#closeFile(reason);
  }

  async #closeFile(reason: unknown): Promise<void> {
    const source = this.#source;
    this.#source = null;
    this.lines.stop();
    await source?.close(reason);
  }

  async #beginNext(): Promise<void> {
    await this.#closeFile(undefined);
    if (this.#isClosed) return;
    this.path = this.#paths[this.#begun++];
    const source = this.#open(this.path);
    const naming: Fills = {
      fillSize: source.fillSize,
      fill: (bytes, offset, length, position): number => {
        try {
          return source.fill(bytes, offset, length, position);
        } catch (error) {
          throw this.#named(error);
        }
      },
    };
    this.#source = source;
    this.lines = new Lines(naming, this.#rules, refusing("readFiles", this.path));
  }

  #named(error: unknown): unknown {
    if (looksRecoverable(error)) return error;
    const named = new Error(`readFiles: ${this.path}: ${(error as Error).message}`, {
      cause: error,
    });
    return Object.assign(named, { code: errorCode(error), path: this.path });
  }
}
