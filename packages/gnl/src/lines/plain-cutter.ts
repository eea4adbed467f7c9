// The way that most input takes. Lines that end in LF, and have no CR or NUL, need none of the
// Cutter's checks. With the usual options, a short program on such a log never compiles a Cutter.
import { type ByteWindow, hasOddControl, LF, LONGEST_LOOK, packingOf, readBom } from "@ft/input";
import { LONGEST_RETRY } from "./block-cutter.js";
import { type Cutter, Found } from "./cutter.js";
import type { Position } from "./position.js";
import { type LineRules, safeSize } from "./rules.js";

export const NOT_PLAIN = -1;

/** What is done with plain lines. Whoever does it moves the position past them. */
export interface PlainTaker {
  /** The most bytes to offer it. With 0 it is offered none. */
  readonly plainSize: number;
  /** Takes the whole lines at the start of `bytes` and gives their size, or else `NOT_PLAIN`. */
  takePlain(bytes: Uint8Array): number;
}

/** Whether an input that starts so is surely read as UTF-8 from its first byte. */
function startsPlainly(head: Uint8Array): boolean {
  const lineEnd = head.indexOf(LF);
  return (
    readBom(head, false, undefined)?.length === 0 &&
    packingOf(head, false) === null &&
    !hasOddControl(head, 0, Math.min(lineEnd < 0 ? head.length : lineEnd, LONGEST_LOOK))
  );
}

/** Offers runs of lines to a taker, until it refuses one. A long line is left to the Cutter. */
export class PlainCutter {
  /** Whether any line has gone this way. */
  hasBegun = false;
  /** Set once the first bytes have shown it. */
  encoding: "utf-8" | undefined;
  readonly #window: ByteWindow;
  readonly #position: Position;
  readonly #rules: LineRules;
  #isOn: boolean;
  /** Whether the last run is still in the window, where it stays while its lines are given. */
  #holdsRun = false;
  /** The offset of the last line that was left to the Cutter. */
  #declined = -1;

  constructor(window: ByteWindow, position: Position, rules: LineRules) {
    const { delimiter = "\n", decoder } = rules.notation;
    this.#window = window;
    this.#position = position;
    this.#rules = rules;
    this.#isOn = delimiter === "\n" && !decoder && !rules.cut.tidy && !rules.cut.containing;
  }

  /** What comes next, or `null` if that is for a Cutter to say. `cutter` is the one so far. */
  look(taker: PlainTaker, cutter: Cutter | undefined): Found | null {
    if (!this.#isOn) return null;
    const window = this.#window;
    if (this.#holdsRun) window.start = this.#position.offset - window.origin;
    this.#holdsRun = false;
    if (!(cutter ? cutter.allowsPlain() : this.hasBegun || this.#mayBegin())) return null;

    const { offset } = this.#position;
    if (offset === this.#declined) return null;
    const { start } = window;
    const limit = Math.min(taker.plainSize, safeSize(this.#rules.cut, offset));
    const size = Math.min(window.end - start, limit);
    const taken = size > 0 ? taker.takePlain(window.view(start, start + size)) : 0;
    if (taken > 0) {
      this.hasBegun = true;
      this.#holdsRun = true;
      return Found.Plain;
    }
    this.#isOn = taken !== NOT_PLAIN;
    if (this.#isOn && size < Math.min(limit, LONGEST_RETRY)) {
      if (!window.ended) return Found.NeedsInput;
      if (size === 0) return Found.Done;
    }
    this.#declined = offset;
    return null;
  }

  #mayBegin(): boolean {
    const { encoding = "utf-8", cut } = this.#rules;
    const isPlain = encoding === "utf-8" && cut.start === 0 && startsPlainly(this.#window.data);
    if (isPlain) this.encoding = encoding;
    return isPlain;
  }
}
