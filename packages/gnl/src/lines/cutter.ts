import type { ByteWindow } from "@ft/input";
import { memdup, memjoin } from "@ft/mem";
import type { Block } from "./block.js";
import { BlockCutter, type LineChecks } from "./block-cutter.js";
import { type Fault, tooLong } from "./diagnose.js";
import type { Format } from "./format.js";
import type { Position } from "./position.js";
import type { RawLine } from "./raw-line.js";
import type { CutRules } from "./rules.js";
import { Ending, Terminators } from "./terminators.js";

/** What comes next in the input. */
export enum Found {
  /** A run of lines that the `PlainCutter` has dealt with. */
  Plain,
  Line,
  Block,
  Fault,
  NeedsInput,
  Done,
}

/** Why the bytes up to the next terminator are being dropped. */
enum Skipping {
  No,
  /** They are the rest of a line that starts before the range, or that was rejected. */
  Uncounted,
  /** They are a long line that is left out. */
  Counted,
  /** They are the rest of a long line whose start is kept. */
  Truncated,
}

/**
 * Cuts a window into lines, and decodes none. `look` skips what is not wanted and says what is
 * next, in `line`, `block` or `fault`. That stays next until it is accepted.
 */
export class Cutter {
  line: RawLine | null = null;
  block: Block | null = null;
  fault: Fault | null = null;
  readonly #blocks: BlockCutter;
  readonly #window: ByteWindow;
  readonly #position: Position;
  readonly #format: Format;
  readonly #rules: CutRules;
  readonly #checks: LineChecks;
  #madeTerminators: Terminators | undefined;
  #ending: Ending = Ending.Unknown;
  #skipping: Skipping;
  #truncated: Uint8Array | null = null;
  /** Whether an LF that comes next is the rest of the last terminator. */
  #owesLf = false;
  /** Where the block that was accepted ends. Its bytes stay in the window while it is returned. */
  #blockEnd: { count: number; offset: number } | null = null;

  constructor(
    window: ByteWindow,
    position: Position,
    format: Format,
    rules: CutRules,
    checks: LineChecks,
  ) {
    this.#window = window;
    this.#position = position;
    this.#format = format;
    this.#rules = rules;
    this.#checks = checks;
    this.#blocks = new BlockCutter(format, rules, checks);
    this.#skipping = rules.start > 0 ? Skipping.Uncounted : Skipping.No;
  }

  /** Many inputs go in blocks from start to end, and never need them. */
  get #terminators(): Terminators {
    this.#madeTerminators ??= new Terminators(this.#format, this.#rules.tidy);
    return this.#madeTerminators;
  }

  look(): Found {
    for (;;) {
      this.#leaveBlock();
      if (this.#position.offset >= this.#rules.end) return Found.Done;
      let found: Found | null;
      if (this.#skipping !== Skipping.No) found = this.#skipRest();
      else if (this.#owesLf) found = this.#skipLf();
      else found = this.#lookForLines();
      if (found !== null) return found;
    }
  }

  /** Whether a line other than the first starts the window, and each LF byte is sure to end one. */
  allowsPlain(): boolean {
    this.#leaveBlock();
    const { origin, start } = this.#window;
    const { unit, grammar } = this.#format;
    const isAtLineStart =
      this.#skipping === Skipping.No && origin + start === this.#position.offset;
    return isAtLineStart && origin + start > 0 && !this.#owesLf && unit === 1 && !grammar;
  }

  /** Moves past the line or the fault. */
  accept(): void {
    const position = this.#position;
    this.line = null;
    if (this.#ending === Ending.Unknown) {
      // Rejected now, not at its end, which may never come.
      position.markReturned(position.count + 1, position.offset);
      this.#skipping = Skipping.Uncounted;
    } else {
      position.markReturned(position.count + 1, this.#startNextLine());
    }
  }

  /** Rejects the line that comes next, whatever it holds. */
  rejectUnseen(): void {
    this.#ending = Ending.Unknown;
    this.accept();
  }

  /** Whoever returns the block's lines moves the position. The next `look` skips any that are left. */
  acceptBlock(block: Block): void {
    const { count, offset } = this.#position;
    this.block = null;
    this.#blockEnd = { count: count + block.lines, offset: offset + block.size };
  }

  /** Moves past the line or the block, unmade, and says how many wanted lines that is. */
  skip(): number {
    const { block } = this;
    if (block) this.acceptBlock(block);
    else this.accept();
    return block ? block.wanted : 1;
  }

  declineBlock(block: Block): void {
    this.block = null;
    this.#blocks.decline(this.#window, block);
  }

  #leaveBlock(): void {
    if (!this.#blockEnd) return;
    const { count, offset } = this.#blockEnd;
    this.#blockEnd = null;
    this.#window.start = offset - this.#window.origin;
    this.#position.markSkipped(count, offset);
  }

  #lookForLines(): Found | null {
    const window = this.#window;
    const isAtLineStart = window.origin + window.start === this.#position.offset;
    if (window.ended && isAtLineStart && window.start === window.end) return Found.Done;
    if (!window.ended && this.#blocks.hasUsedUp(window)) return Found.NeedsInput;
    const block = isAtLineStart ? this.#blocks.find(window) : null;
    if (!block) return this.#lookForLine();
    this.block = block;
    if (block.wanted > 0) return Found.Block;
    this.acceptBlock(block);
    return null;
  }

  #lookForLine(): Found | null {
    const window = this.#window;
    const { tidyPrefix } = this.#checks;
    if (tidyPrefix) this.#drop(tidyPrefix.endIn(window));
    if (tidyPrefix?.mayGoOn(window) && !window.ended) return Found.NeedsInput;

    const isWhole = this.#findEnd();
    const { start } = window;
    const { lineEnd, terminatorEnd } = this.#terminators;
    if (lineEnd - start > this.#rules.maxLineBytes) return this.#meetLongLine();
    if (!isWhole && !window.ended) return Found.NeedsInput;
    const suspected = this.#suspect(lineEnd, terminatorEnd);
    if (suspected !== null) return suspected;
    if (!isWhole || terminatorEnd === start) return Found.Done;
    return this.#offer(window.view(start, this.#rules.keepEnds ? terminatorEnd : lineEnd), null);
  }

  /** Whether the line has all its bytes. A held one has not, even at the end of the input. */
  #findEnd(): boolean {
    const { hold, keepEnds } = this.#rules;
    const ending = this.#terminators.find(this.#window);
    const mayGrow = ending === Ending.Input || (ending === Ending.OpenCr && keepEnds);
    this.#ending = hold && mayGrow ? Ending.Unknown : ending;
    return this.#ending !== Ending.Unknown;
  }

  #suspect(lineEnd: number, terminatorEnd: number): Found | null {
    const { encodingCheck } = this.#checks;
    const window = this.#window;
    if (!encodingCheck) return null;
    const fault =
      this.#ending === Ending.Unknown
        ? encodingCheck.checkStart(window, window.start, lineEnd)
        : encodingCheck.check(window, window.start, lineEnd, terminatorEnd);
    if (!fault) return fault === null ? null : Found.NeedsInput;
    this.fault = fault;
    return Found.Fault;
  }

  /** Returns the line if the filter wants it, and otherwise skips it. */
  #offer(bytes: Uint8Array, ending: Uint8Array | null): Found | null {
    const prefix = this.#terminators.walk?.prefixFor(bytes);
    const inState = prefix ? memjoin(prefix, bytes) : bytes;
    this.line = { bytes: inState, ending, isUnfinished: !ending && this.#ending === Ending.Input };
    if (this.#checks.filter?.matches(this.line) !== false) return Found.Line;
    this.line = null;
    this.#position.markSkipped(this.#position.count + 1, this.#startNextLine());
    return null;
  }

  #meetLongLine(): Found | null {
    const { longLine, maxLineBytes } = this.#rules;
    const window = this.#window;
    const end = window.start + maxLineBytes;
    const first = window.view(window.start, end);
    const fault =
      longLine === "throw"
        ? tooLong(maxLineBytes, first)
        : this.#checks.encodingCheck?.checkStart(window, window.start, end);
    if (fault) {
      this.fault = fault;
      this.#ending = Ending.Unknown;
      return Found.Fault;
    }
    this.#skipping = longLine === "skip" ? Skipping.Counted : Skipping.Truncated;
    if (longLine === "truncate") this.#truncated = memdup(first);
    return null;
  }

  #skipRest(): Found | null {
    const window = this.#window;
    const position = this.#position;
    const isWhole = this.#findEnd();
    const { lineEnd, terminatorEnd } = this.#terminators;
    if (!isWhole) {
      this.#drop(lineEnd);
      const isPastRange =
        this.#skipping === Skipping.Uncounted && window.origin + lineEnd >= this.#rules.end;
      return isPastRange || window.ended ? Found.Done : Found.NeedsInput;
    }
    if (this.#truncated) {
      return this.#offer(
        this.#truncated,
        window.view(lineEnd, this.#rules.keepEnds ? terminatorEnd : lineEnd),
      );
    }
    const count = position.count + Number(this.#skipping === Skipping.Counted);
    // A range may start past the end of the input.
    position.markSkipped(count, Math.max(this.#startNextLine(), position.offset));
    return null;
  }

  #skipLf(): Found | null {
    const window = this.#window;
    const hasLf = this.#terminators.startsWithLf(window);
    if (hasLf === undefined) return window.ended ? Found.Done : Found.NeedsInput;
    this.#owesLf = false;
    if (hasLf)
      this.#position.markSkipped(
        this.#position.count,
        this.#startLine(window.start + this.#format.unit),
      );
    return null;
  }

  /** Moves the window past the line that was found, and returns the offset after it. */
  #startNextLine(): number {
    this.#skipping = Skipping.No;
    this.#truncated = null;
    this.#owesLf = this.#ending === Ending.OpenCr;
    return this.#startLine(
      this.#ending === Ending.Input ? this.#window.end : this.#terminators.terminatorEnd,
    );
  }

  #startLine(index: number): number {
    this.#drop(index);
    this.#terminators.walk?.markLineStart();
    return this.#window.origin + index;
  }

  #drop(index: number): void {
    this.#terminators.walk?.advance(this.#window, index);
    this.#window.start = index;
  }
}
