import { node } from "@ft/internal";
import { BLOCK_SIZE } from "../simd/kernel.js";
import type { LineQueue, QueuedLines } from "./line-queue.js";
import { NOT_PLAIN, type PlainTaker } from "./plain-cutter.js";
import type { LineRules } from "./rules.js";

/** Lines so short that a run has more than this are found faster by the kernel than by `indexOf`. */
export const MOST_PLAIN_LINES = 2048;
/** The kernel is a little faster on any lines. By this offset, that would have paid for starting it. */
export const LAST_PLAIN_OFFSET: number = 2 ** 27;

/**
 * Plain lines as one text, from which each is sliced. It takes only ASCII lines that end in LF, in
 * which an index in the text is also one in the bytes, and it gives up for good at any others.
 */
export class AsciiRun implements PlainTaker, QueuedLines {
  plainSize: number;
  used = 0;
  usedLines = 0;
  #size = 0;
  #text = "";
  readonly #queue: LineQueue;
  readonly #keepEnds: boolean;

  constructor(queue: LineQueue, { encoding, cut, make }: LineRules) {
    this.plainSize = encoding === "bytes" || make.detach ? 0 : BLOCK_SIZE;
    this.#queue = queue;
    this.#keepEnds = cut.keepEnds;
  }

  takePlain(bytes: Uint8Array): number {
    const isWorthIt = this.usedLines <= MOST_PLAIN_LINES && this.#queue.origin <= LAST_PLAIN_OFFSET;
    if (!isWorthIt || !node?.isAscii(bytes)) return this.#giveUp();
    const text = node.Buffer.prototype.latin1Slice.call(bytes, 0, bytes.length);
    if (text.includes("\r") || text.includes("\0")) return this.#giveUp();
    const size = text.lastIndexOf("\n") + 1;
    if (size === 0) return 0;
    this.#text = text;
    this.#size = size;
    this.used = 0;
    this.usedLines = 0;
    this.#queue.load(this);
    return size;
  }

  take(): string | null {
    const start = this.used;
    if (start === this.#size) return null;
    const text = this.#text;
    const end = text.indexOf("\n", start);
    this.used = end + 1;
    this.usedLines++;
    return text.slice(start, this.#keepEnds ? end + 1 : end);
  }

  get startOfLast(): number {
    return this.#text.slice(0, this.used - 1).lastIndexOf("\n") + 1;
  }

  drop(): void {
    this.#text = "";
    this.#size = this.used;
  }

  #giveUp(): number {
    this.plainSize = 0;
    return NOT_PLAIN;
  }
}
