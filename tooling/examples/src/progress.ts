import { fstatSync, statSync } from "node:fs";

interface Reader {
  readonly progress: number | null;
  readonly lineNumber: number;
}

/** A pipe or a device has no size. A path that will fail has nothing to read. */
function sizeOf(file: string): number {
  try {
    const stats = file === "-" ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) return 0;
    return stats.isFile() ? stats.size : NaN;
  } catch {
    return 0;
  }
}

const sum = (sizes: number[]): number => sizes.reduce((total, size) => total + size, 0);

/** How far the reading of some files has got, where each has a reader of its own. */
export class Progress {
  readonly #files: string[];
  #sizes: number[] | undefined;
  #reader: Reader = { progress: 0, lineNumber: 0 };
  #begun = 0;
  #earlierLines = 0;

  constructor(files: string[]) {
    this.#files = files;
  }

  /** Moves on to the next file. */
  begin(reader: Reader): void {
    this.#earlierLines = this.lines;
    this.#reader = reader;
    this.#begun++;
  }

  get lines(): number {
    return this.#earlierLines + this.#reader.lineNumber;
  }

  /** From 0 to 1, or `null` if a file has no size. */
  get share(): number | null {
    this.#sizes ??= this.#files.map(sizeOf);
    const begun = this.#sizes.slice(0, this.#begun);
    const current = (begun.pop() ?? 0) * (this.#reader.progress ?? 0);
    const share = (sum(begun) + current) / sum(this.#sizes);
    return Number.isNaN(share) ? null : share;
  }
}
