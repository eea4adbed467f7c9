// The reader's side of the contract in @ft/internal's line-run.ts.

import { CR, LF } from "@ft/encoding";
import type { ByteWindow } from "@ft/input";
import { type LineRun, type NodeBuffer, node } from "@ft/internal";
import { BLOCK_SIZE } from "../simd/kernel.js";
import { indexOf } from "./finder.js";
import type { LineQueue, QueuedLines } from "./line-queue.js";
import { NOT_PLAIN, type PlainTaker } from "./plain-cutter.js";
import type { LineRules } from "./rules.js";

/** Plain lines that stay bytes, in the window, unless the reader itself is asked for one. */
export class LentRun implements LineRun, QueuedLines {
  size: number;
  readonly isAscii: boolean;
  used = 0;
  usedLines = 0;
  startOfLast = 0;
  readonly #window: ByteWindow;
  /** The offset in the input of its first byte. */
  readonly #offset: number;

  /** The run starts the window. */
  constructor(window: ByteWindow, size: number, isAscii: boolean) {
    this.size = size;
    this.isAscii = isAscii;
    this.#window = window;
    this.#offset = window.origin + window.start;
  }

  view(): Uint8Array {
    const start = this.#offset - this.#window.origin;
    return this.#window.view(start, start + this.size);
  }

  take(): string | null {
    if (this.used === this.size) return null;
    const { bytes, origin } = this.#window;
    const start = this.#offset - origin + this.used;
    const lf = indexOf(bytes, LF, start);
    this.startOfLast = this.used;
    this.used += lf + 1 - start;
    this.usedLines++;
    const end = lf > start && bytes[lf - 1] === CR ? lf - 1 : lf;
    return (node as NodeBuffer).Buffer.prototype.utf8Slice.call(bytes, start, end);
  }

  drop(): void {
    this.size = this.used;
  }
}

/** Whether a reader's lines are just the text between its terminators, as a borrower takes them to be. */
export function mayLend({ encoding, notation, cut, make }: LineRules): boolean {
  const endsAsUsual = notation.delimiter === undefined && notation.bareCr !== "end-now";
  return endsAsUsual && encoding !== "bytes" && !cut.keepEnds && !make.detach && node !== undefined;
}

/** Queues plain lines as runs to lend. After lines that it cannot take, it is offered the next ones. */
export class Lender implements PlainTaker {
  readonly plainSize: number = BLOCK_SIZE;
  readonly #queue: LineQueue;
  readonly #window: ByteWindow;
  readonly #isUtf8: () => boolean;

  constructor(queue: LineQueue, window: ByteWindow, isUtf8: () => boolean) {
    this.#queue = queue;
    this.#window = window;
    this.#isUtf8 = isUtf8;
  }

  takePlain(bytes: Uint8Array): number {
    const { Buffer, isAscii, isUtf8 } = node as NodeBuffer;
    const size = bytes.lastIndexOf(LF) + 1;
    // With no LF at hand, a CR may yet turn out to end a line by itself.
    if (indexOf(bytes, 0, 0) >= 0 || (size === 0 && bytes.includes(CR))) return NOT_PLAIN;
    if (size === 0) return 0;
    const lines = bytes.subarray(0, size);
    const hasCr = indexOf(lines, CR, 0) >= 0;
    if (hasCr && /\r[^\n]/.test(Buffer.prototype.latin1Slice.call(lines, 0, size)))
      return NOT_PLAIN;
    const areAscii = isAscii(lines);
    if (!areAscii && !(this.#isUtf8() && isUtf8(lines))) return NOT_PLAIN;
    this.#queue.load(new LentRun(this.#window, size, areAscii));
    return size;
  }
}
