import type { ByteWindow } from "@ft/input";
import { BLOCK_SIZE, LARGEST_BLOCK, simdFor } from "../simd/kernel.js";
import { type Block, isSparse } from "./block.js";
import type { EncodingCheck } from "./encoding-check.js";
import type { Filter } from "./filter.js";
import { allowsBlocks, findBlock } from "./find-block.js";
import type { Format } from "./format.js";
import { type CutRules, safeSize } from "./rules.js";
import type { TidyPrefix } from "./tidy.js";

/** What is applied to each line besides the range and the limit. */
export interface LineChecks {
  tidyPrefix: TidyPrefix | null;
  encodingCheck: EncodingCheck | null;
  filter: Filter | null;
}

/** A line that is unfinished after this many bytes is not searched from its start again. */
export const LONGEST_RETRY = 1024;

/** Cuts many lines at once, where the `Cutter` would do nothing with each but return or skip it. */
export class BlockCutter {
  readonly #format: Format;
  readonly #rules: CutRules;
  readonly #checks: LineChecks;
  /** The lines that start before this offset in the input go one by one. */
  #singlyUntil: number;
  /** No line that is still to be cut ends before this offset. */
  #searched = -1;
  /** Blocks whose lines are not decoded together may be larger. */
  #wasSparse = false;

  constructor(format: Format, rules: CutRules, checks: LineChecks) {
    this.#format = format;
    this.#rules = rules;
    this.#checks = checks;
    this.#singlyUntil = allowsBlocks(format) ? 0 : Infinity;
  }

  /** The whole lines at the start of the window, or `null` if the next must go by itself. */
  find(window: ByteWindow): Block | null {
    const { origin, start } = window;
    if (origin + start < this.#singlyUntil || start === window.end) return null;
    const size = Math.min(
      window.end - start,
      this.#wasSparse ? LARGEST_BLOCK : BLOCK_SIZE,
      safeSize(this.#rules, origin + start),
    );
    const block = findBlock(window.view(start, start + size), this.#format, simdFor(size));
    if (block.lines === 0) {
      if (size > LONGEST_RETRY) this.#singlyUntil = origin + start + 1;
      return null;
    }
    const { tidyPrefix, encodingCheck, filter } = this.#checks;
    const endsEarly = block.hasCr && this.#format.bareCr === "end-now";
    if (
      endsEarly ||
      tidyPrefix?.isIn(block) ||
      encodingCheck?.acceptsAll(block, origin + start === 0) === false
    ) {
      this.decline(window, block);
      return null;
    }
    filter?.narrow(block);
    this.#wasSparse = isSparse(block);
    this.#searched = origin + start + size;
    return block;
  }

  /** Whether the window is known to hold no more than the start of a line, and not too much. */
  hasUsedUp({ origin, end }: ByteWindow): boolean {
    return origin + end === this.#searched;
  }

  /** Has the lines of the block at the window's start go one by one. */
  decline({ origin, start }: ByteWindow, block: Block): void {
    this.#singlyUntil = origin + start + block.size;
    this.#searched = -1;
  }
}
