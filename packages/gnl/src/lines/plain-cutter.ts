// The way that most input takes. Lines that end in LF, and have no bare CR or NUL, need none of the
// Cutter's checks. With the usual options, a short program on such a log never compiles a Cutter.

import { compressionOf, hasOddControl, LF, LONGEST_LOOK, readBom } from "@ft/encoding";
import type { ByteWindow } from "@ft/input";
import { LONGEST_RETRY } from "./block-cutter.js";
import { type Cutter, Found } from "./cutter.js";
import type { Position } from "./position.js";
import { type LineRules, safeSize } from "./rules.js";

export const NOT_PLAIN = -1;

/** What is done with plain lines. Whoever does it moves the position past them. */
export interface PlainTaker {
  /** The most bytes to offer it. It is 0 for one that takes no more. */
  readonly plainSize: number;
  /** Takes the whole lines at the start of `bytes` and returns their size, or else `NOT_PLAIN`. */
  takePlain(bytes: Uint8Array): number;
}

/** Whether an input that starts so is surely read as UTF-8 from its first byte. */
function startsPlainly(head: Uint8Array): boolean {
  const lineEnd = head.indexOf(LF);
  return (
    readBom(head, false, undefined)?.length === 0 &&
    compressionOf(head, false) === null &&
    !hasOddControl(head, 0, Math.min(lineEnd < 0 ? head.length : lineEnd, LONGEST_LOOK))
  );
}

/** Offers runs of lines to a taker. Those that it rejects, and a long line, are left to the Cutter. */
export class PlainCutter {
  /** Whether any line has gone this way. */
  hasBegun = false;
  /** Set once the first bytes have shown it. */
  encoding: "utf-8" | undefined;
  /** Whether the options allow any line to go this way. */
  readonly isOn: boolean;
  readonly #window: ByteWindow;
  readonly #position: Position;
  readonly #rules: LineRules;
  /** Whether the last run is still in the window, where it stays while its lines are returned. */
  #holdsRun = false;
  /** The lines that start before this offset are left to the Cutter. */
  #declinedUntil = 0;

  constructor(window: ByteWindow, position: Position, rules: LineRules) {
    const { delimiter = "\n", decoder } = rules.notation;
    this.#window = window;
    this.#position = position;
    this.#rules = rules;
    this.isOn = delimiter === "\n" && !decoder && !rules.cut.tidy && !rules.cut.containing;
  }

  /** What comes next, or `null` if that is for a Cutter to say. `cutter` is the one so far. */
  look(taker: PlainTaker, cutter: Cutter | undefined): Found | null {
    if (!this.isOn) return null;
    const window = this.#window;
    if (this.#holdsRun) window.start = this.#position.offset - window.origin;
    this.#holdsRun = false;
    if (taker.plainSize === 0) return null;
    if (!(cutter ? cutter.allowsPlain() : this.hasBegun || this.#mayBegin())) return null;

    const { offset } = this.#position;
    if (offset < this.#declinedUntil) return null;
    const { start } = window;
    const limit = Math.min(taker.plainSize, safeSize(this.#rules.cut, offset));
    const size = Math.min(window.end - start, limit);
    const taken = size > 0 ? taker.takePlain(window.view(start, start + size)) : 0;
    if (taken > 0) {
      this.hasBegun = true;
      this.#holdsRun = true;
      return Found.Plain;
    }
    if (taken === 0 && size < Math.min(limit, LONGEST_RETRY)) {
      if (!window.ended) return Found.NeedsInput;
      if (size === 0) return Found.Done;
    }
    this.#declinedUntil = offset + (taken === NOT_PLAIN ? size : 1);
    return null;
  }

  #mayBegin(): boolean {
    const { encoding = "utf-8", cut } = this.#rules;
    const isPlain = encoding === "utf-8" && cut.start === 0 && startsPlainly(this.#window.data);
    if (isPlain) this.encoding = encoding;
    return isPlain;
  }
}
