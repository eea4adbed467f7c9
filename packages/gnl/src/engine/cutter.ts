import { memdup } from "@ft/mem";
import type { Settings } from "../settings.js";
import { type Fault, tooLong } from "../text/diagnose.js";
import type { Format } from "../text/format.js";
import type { ByteWindow } from "./byte-window.js";
import { BLOCK_SIZE, type LineBlock } from "./line-block.js";
import { type Line, LineMaker } from "./line-maker.js";
import { allowsBlocks, loadBlock } from "./load-block.js";
import { Terminators } from "./terminators.js";

/** What one step came to. */
export enum Step {
  /** `takeLine` has the next line. */
  Line,
  /** The block was loaded with the next lines. */
  Block,
  /** The next line has `fault`. */
  Fault,
  NeedsInput,
  Done,
}

/** Why the bytes up to the next terminator are being dropped. */
enum Passing {
  No,
  /** They are the end of a line that starts before the range. */
  BeforeRange,
  /** They are the rest of a long line that was counted already. */
  LongLine,
  /** They are the rest of a long line whose start is kept. */
  Truncated,
}

/** Cuts a window of input into lines: it applies the range and the length limit, and counts. */
export class Cutter {
  fault: Fault | null = null;
  /** The offset in the input of the line, block or fault that the last step came to. */
  stepStart = 0;
  /** How many lines were met, the skipped and the refused too. */
  count = 0;
  /** The offset in the input of the current line. The first starts at 0, before any mark. */
  lineStart = 0;
  readonly #settings: Settings;
  readonly #format: Format;
  readonly #window: ByteWindow;
  readonly #block: LineBlock;
  readonly #terminators: Terminators;
  readonly #maker: LineMaker;
  #line: Line = "";
  #passing: Passing;
  #kept: Uint8Array | null = null;
  #blockStart = 0;
  #blockEnd = 0;
  /** How many of the block's lines `count` and the window have moved past. */
  #counted = 0;
  /** The offset in the input after a block that could not be loaded. Its lines go one by one. */
  #plainUntil: number;

  constructor(
    settings: Settings,
    format: Format,
    window: ByteWindow,
    block: LineBlock,
    magic: number[],
  ) {
    this.#settings = settings;
    this.#format = format;
    this.#window = window;
    this.#block = block;
    this.#terminators = new Terminators(format);
    this.#maker = new LineMaker(settings, format, this.#terminators.walk, magic);
    this.#passing = settings.start > 0 ? Passing.BeforeRange : Passing.No;
    this.#plainUntil = allowsBlocks(format, settings) ? 0 : Infinity;
  }

  step(ended: boolean): Step {
    const window = this.#window;
    const { end, maxLineBytes } = this.#settings;
    for (;;) {
      if (this.lineStart >= end) return Step.Done;
      this.stepStart = this.lineStart;
      const whole = this.#terminators.find(window, ended);
      const { lineEnd, nextLine } = this.#terminators;
      let step: Step | null;
      if (this.#passing !== Passing.No) step = this.#pass(lineEnd, nextLine, whole);
      else if (lineEnd - window.start > maxLineBytes) step = this.#meetLongLine();
      else if (!whole) step = Step.NeedsInput;
      else if (nextLine === window.start) step = Step.Done;
      else step = this.#loadBlock(nextLine) ? Step.Block : this.#cutLine(lineEnd, nextLine);
      if (step !== null) return step;
    }
  }

  /** Hands the line over for good, so that a long one is not kept alive here. */
  takeLine(): Line {
    const line = this.#line;
    this.#line = "";
    return line;
  }

  /** How many lines the block has given since `catchUp`. */
  get behind(): number {
    return Math.max(this.#block.given - this.#counted, 0);
  }

  /** Moves past the lines that the block has given. Offsets are worked out only here. */
  catchUp(): void {
    const window = this.#window;
    const block = this.#block;
    if (!block.hasLine()) {
      window.start = this.#blockEnd;
    } else if (block.memory || block.text.length === this.#blockEnd - this.#blockStart) {
      window.start = this.#blockStart + block.at;
    } else {
      for (let i = this.#counted; i < block.given; i++) {
        this.#terminators.find(window, true);
        window.start = this.#terminators.nextLine;
      }
    }
    this.lineStart = window.origin + window.start;
    this.count += this.behind;
    this.#counted = block.given;
  }

  /** Loads the whole lines at hand together, if there are several and all are good. */
  #loadBlock(secondLine: number): boolean {
    const window = this.#window;
    const { origin, start } = window;
    if (origin + start < this.#plainUntil || this.#maker.wary) return false;
    const { maxLineBytes, end, keepEnds } = this.#settings;
    // No line inside these bounds can be too long, or start past the range.
    const limit = Math.min(window.end, start + BLOCK_SIZE, start + maxLineBytes, end - origin);
    const blockEnd = this.#terminators.lastEnd(window, secondLine, limit);
    if (blockEnd === secondLine) return false;
    this.#blockStart = start;
    this.#blockEnd = blockEnd;
    this.#counted = 0;
    this.#block.start(0);
    if (loadBlock(this.#block, window.view(start, blockEnd), this.#format, keepEnds)) return true;
    this.#plainUntil = origin + blockEnd;
    return false;
  }

  #cutLine(lineEnd: number, nextLine: number): Step {
    const { start } = this.#window;
    const bytes = this.#window.view(start, this.#settings.keepEnds ? nextLine : lineEnd);
    return this.#give(this.#maker.whole(bytes, lineEnd - start), nextLine);
  }

  #give(line: Line | null, nextLine: number): Step {
    this.count++;
    if (line === null) this.fault = this.#maker.fault;
    else this.#line = line;
    this.#startLine(nextLine);
    return line === null ? Step.Fault : Step.Line;
  }

  #meetLongLine(): Step | null {
    const { longLine, maxLineBytes } = this.#settings;
    if (longLine === "truncate") {
      const { start } = this.#window;
      this.#kept = memdup(this.#window.view(start, start + maxLineBytes));
      this.#passing = Passing.Truncated;
      return null;
    }
    this.count++;
    this.#passing = Passing.LongLine;
    if (longLine === "skip") return null;
    // Refused now, not at its end, which may never come.
    this.fault = tooLong(this.#settings);
    return Step.Fault;
  }

  #pass(lineEnd: number, nextLine: number, whole: boolean): Step | null {
    const window = this.#window;
    if (!whole) {
      this.#drop(lineEnd);
      const pastRange = window.origin + lineEnd >= this.#settings.end;
      return pastRange && this.#passing === Passing.BeforeRange ? Step.Done : Step.NeedsInput;
    }
    const kept = this.#kept;
    this.#kept = null;
    this.#passing = Passing.No;
    if (kept) {
      const terminator = window.view(lineEnd, this.#settings.keepEnds ? nextLine : lineEnd);
      return this.#give(this.#maker.truncated(kept, terminator), nextLine);
    }
    this.#startLine(nextLine);
    return null;
  }

  #startLine(index: number): void {
    this.#drop(index);
    this.#terminators.walk?.markLineStart();
    this.lineStart = this.#window.origin + index;
  }

  #drop(index: number): void {
    this.#terminators.walk?.advance(this.#window, index);
    this.#window.start = index;
  }
}
