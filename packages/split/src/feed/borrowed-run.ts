// The borrower's side of the contract in @ft/internal's line-run.ts.
import {
  CACHE_OVERREAD,
  LEND_RUN,
  type LendRun,
  type LineRun,
  type NodeBuffer,
  node,
} from "@ft/internal";
import { RunText } from "./run-text.js";

const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
const NO_RUN: LineRun = { size: 0, isAscii: true, used: 0, usedLines: 0, view: () => NO_BYTES };

/** A copy of the run that a reader has lent, which stays whatever else is read meanwhile. */
export class BorrowedRun {
  /** The reader's own run. Move its `used` and `usedLines` to take lines. */
  lent: LineRun = NO_RUN;
  /** The run's bytes, and then `CACHE_OVERREAD` or more that mean nothing. */
  bytes: Uint8Array = NO_BYTES;
  words: DataView = new DataView(NO_BYTES.buffer);
  text: RunText;
  readonly #lend: LendRun;
  readonly #node: NodeBuffer;

  /** It is `null` for a source that lends nothing. */
  static from(source: object): BorrowedRun | null {
    const lend = (source as Record<symbol, LendRun | undefined>)[LEND_RUN];
    return typeof lend === "function" && node ? new BorrowedRun(lend.bind(source), node) : null;
  }

  constructor(lend: LendRun, buffer: NodeBuffer) {
    this.#lend = lend;
    this.#node = buffer;
    this.text = new RunText(buffer, NO_BYTES, this.words, true);
  }

  /** Whether the reader's next line is here. */
  hasLines(): boolean {
    return this.lent.used < this.lent.size || this.#borrow();
  }

  #borrow(): boolean {
    const run = this.#lend();
    if (run === null) return false;
    const room = run.size + CACHE_OVERREAD;
    if (room > this.bytes.length) {
      this.bytes = new Uint8Array(2 ** Math.ceil(Math.log2(room)));
      this.words = new DataView(this.bytes.buffer);
    }
    this.bytes.set(run.view());
    this.lent = run;
    this.text = new RunText(this.#node, this.bytes.subarray(0, run.size), this.words, run.isAscii);
    return true;
  }
}
