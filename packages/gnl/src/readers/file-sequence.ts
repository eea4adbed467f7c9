import { type DecompressingSource, type Fills, StrayBytes } from "@ft/input";
import { errorCode, isOwnTimeout } from "@ft/internal";
import { Lines } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "./failure.js";
import { rejecting } from "./rejection.js";
import { noLines, type Supply } from "./supply.js";

/** How far the reading has got: past so many whole files, and so many stored bytes of the next. */
export interface Place {
  files: number;
  bytes: number;
}

/** Supplies one file after another. The next is opened only once the last is closed. */
export class FileSequence implements Supply {
  lines: Lines;
  path: string;
  readonly releases: boolean = true;
  readonly #paths: string[];
  readonly #open: (path: string) => DecompressingSource;
  readonly #rules: LineRules;
  readonly #onError: ((error: Error) => void) | undefined;
  #begun = 0;
  #source: DecompressingSource | null = null;
  /** What is wrong after the end of the current file's text. It is thrown after the last line. */
  #afterEnd: unknown = null;
  /** Where it was when it was closed. */
  #closedAt: Place | null = null;

  constructor(
    paths: string[],
    open: (path: string) => DecompressingSource,
    rules: LineRules,
    onError?: (error: Error) => void,
  ) {
    this.lines = noLines(rules);
    this.path = paths[0];
    this.#paths = paths;
    this.#open = open;
    this.#rules = rules;
    this.#onError = onError;
  }

  get done(): boolean {
    if (this.#closedAt) return true;
    return this.lines.done && !this.#afterEnd && this.#begun === this.#paths.length;
  }

  get place(): Place {
    if (this.#closedAt) return this.#closedAt;
    if (this.lines.done) return { files: this.#begun, bytes: 0 };
    const bytes = this.#source?.compressedOffset ?? this.lines.position.offset;
    return { files: this.#begun - 1, bytes };
  }

  async wait(): Promise<void> {
    try {
      if (!this.lines.done) await this.#source?.wait();
      else if (this.#afterEnd) throw this.#afterEnd;
      else await this.#beginNext();
    } catch (error) {
      const named = this.#named(error);
      if (!this.absorbs(named)) throw named;
    }
  }

  /** A timeout is no fault of the file's, and the read can be tried again. */
  absorbs(error: unknown): boolean {
    const onError = this.#onError;
    if (!onError || this.#closedAt || isOwnTimeout(error)) return false;
    this.#giveUpFile();
    onError(error as Error);
    return true;
  }

  /** A file that has failed is given up, with its unfinished line. So is one that is not text at all. */
  recoversFrom(error: unknown): boolean {
    if (!looksRecoverable(error) || this.#source?.staysCompressed) this.#giveUpFile();
    return true;
  }

  close(reason: unknown): Promise<void> {
    this.#closedAt ??= this.place;
    return this.#closeFile(reason);
  }

  #giveUpFile(): void {
    this.#afterEnd = null;
    this.lines.stop();
  }

  async #closeFile(reason: unknown): Promise<void> {
    const source = this.#source;
    this.#source = null;
    this.lines.stop();
    await source?.close(reason);
  }

  async #beginNext(): Promise<void> {
    await this.#closeFile(undefined);
    if (this.#closedAt) return;
    this.path = this.#paths[this.#begun++];
    const source = this.#open(this.path);
    const naming: Fills = {
      fillSize: source.fillSize,
      fill: (bytes, offset, length, position): number => {
        try {
          return source.fill(bytes, offset, length, position);
        } catch (error) {
          if (!(error instanceof StrayBytes)) throw this.#named(error);
          this.#afterEnd = error;
          return 0;
        }
      },
    };
    this.#source = source;
    this.lines = new Lines(naming, this.#rules, rejecting("readFiles", this.path));
  }

  #named(error: unknown): unknown {
    if (looksRecoverable(error)) return error;
    const named = new Error(`readFiles: ${this.path}: ${(error as Error).message}`, {
      cause: error,
    });
    return Object.assign(named, { code: errorCode(error), path: this.path });
  }
}
