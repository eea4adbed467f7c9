import type { Undecodable } from "@ft/encoding";
import { ByteWindow, type Fills } from "@ft/input";
import type { LineRun } from "@ft/internal";
import { memdup } from "@ft/mem";
import { sharedMemory } from "../simd/shared-memory.js";
import { AsciiRun } from "./ascii-run.js";
import type { Block } from "./block.js";
import { BlockLines } from "./block-lines.js";
import { Cutter, Found } from "./cutter.js";
import { compressed, type Fault, undecodable } from "./diagnose.js";
import { filterOf } from "./filter.js";
import { Lender, LentRun, mayLend } from "./lent-run.js";
import { LineMaker } from "./line-maker.js";
import { LineQueue } from "./line-queue.js";
import { HEAD_SIZE, type Opening, openingOf } from "./opening.js";
import { PlainCutter, type PlainTaker } from "./plain-cutter.js";
import { Position } from "./position.js";
import type { RawLine } from "./raw-line.js";
import type { Line, LineRules } from "./rules.js";
import { TidyPrefix } from "./tidy.js";

/** Makes the error for a line that starts at `offset`. `counted` says where numbers count from. */
export type Reject = (fault: Fault, lineNumber: number, offset: number, counted?: string) => Error;

/** A terminator, and the bytes that the checks look at on either side, may wait beside the longest line. */
const TERMINATOR_ROOM = 128;
const LONGEST_UNIT = 4;

/** What it takes to read any input. It is made when the `PlainCutter` first declines a line. */
interface Opened {
  opening: Opening;
  cutter: Cutter;
  maker: LineMaker;
  blockLines: BlockLines;
}

/**
 * The lines of one input. It fills its window only when no whole line is at hand, and the results
 * never depend on how much each fill brings.
 */
export class Lines {
  /** The lines that are at hand. Taking one is the same as `next`, and cannot fail. */
  readonly queue: LineQueue;
  /** Whether no line will come any more. */
  done = false;
  readonly #source: Fills;
  readonly #rules: LineRules;
  readonly #reject: Reject;
  readonly #window: ByteWindow;
  readonly #position: Position;
  readonly #plain: PlainCutter;
  /** What queues plain lines: as text, or as bytes once someone has asked to borrow them. */
  #taker: PlainTaker;
  #opened: Opened | null = null;
  /** Where the last line that went by itself starts. */
  #lastStart = 0;
  /** Whether it is making a line, during which the user's source or decoder may run. */
  #isBusy = false;

  constructor(source: Fills, rules: LineRules, reject: Reject) {
    this.#position = new Position(rules.cut.start);
    this.#source = source;
    this.#rules = rules;
    this.#reject = reject;
    const { decoder, delimiter = "" } = rules.notation;
    const longest = rules.cut.maxLineBytes + TERMINATOR_ROOM + LONGEST_UNIT * delimiter.length;
    // A user's decoder is handed the window's bytes, and may read other lines while it has them.
    this.#window = new ByteWindow(longest, decoder ? null : sharedMemory);
    this.queue = new LineQueue(this.#position);
    this.#taker = new AsciiRun(this.queue, rules);
    this.#plain = new PlainCutter(this.#window, this.#position, rules);
  }

  get position(): Position {
    this.queue.settle();
    return this.#position;
  }

  /** How far the input has been read. */
  get bytesRead(): number {
    return this.#window.origin + this.#window.end;
  }

  /** The offset where the line that `next` has just returned starts. */
  get startOfLast(): number {
    const { lines, origin } = this.queue;
    return lines ? origin + lines.startOfLast : this.#lastStart;
  }

  /** The encoding that is being read, once that is known. */
  get encoding(): string | undefined {
    return this.#opened?.opening.format.encoding ?? this.#plain.encoding;
  }

  /** The next line. It is `null` when `done`, and while the source is pending. A bad one throws. */
  next(): Line | null {
    return this.queue.take() ?? this.#make(true);
  }

  /** The next line, if that takes no read and is not a bad one. Otherwise it stays next. */
  nextAtHand(): Line | null {
    return this.queue.take() ?? this.#make(false);
  }

  /** Whether the options allow `lend`. */
  get mayLend(): boolean {
    return this.#plain.isOn && mayLend(this.#rules);
  }

  /** The run that holds the next line, as `LendRun` describes. From now on, plain lines go in runs. */
  lend(): LineRun | null {
    if (this.#taker instanceof AsciiRun)
      this.#taker = new Lender(this.queue, this.#window, () => this.encoding === "utf-8");
    const { lines } = this.queue;
    return lines instanceof LentRun && lines.used < lines.size ? lines : null;
  }

  /** Counts the lines up to the end, except those that `plain` takes. The source must block. */
  count(plain: PlainTaker): number {
    for (let count = 0; ; ) {
      const found = this.#look(true, plain);
      if (found === Found.Done) return count;
      if (found === Found.Plain) continue;
      const { cutter } = this.#opened as Opened;
      if (found === Found.Fault) throw this.#rejection(cutter, cutter.fault as Fault);
      count += cutter.skip();
    }
  }

  /** A copy of what was read and not yet returned. */
  unread(): Uint8Array {
    const window = this.#window;
    const from = Math.min(Math.max(this.position.offset - window.origin, window.start), window.end);
    return memdup(window.view(from, window.end));
  }

  /** Ends the lines, and lets go of its memory. */
  stop(): void {
    this.done = true;
    this.#release();
    this.#window.restart(this.bytesRead);
  }

  /** After the end: keeps only what it needs to go on, for a file that may grow. */
  reopen(): void {
    this.done = false;
    this.#release();
    this.#window.ended = false;
    this.#window.moveOut();
  }

  #release(): void {
    this.queue.clear();
    this.#opened?.blockLines.release();
  }

  /** The next line when the queue is empty. `isPull` says whether it may read, and throw. */
  #make(isPull: boolean): Line | null {
    if (this.#isBusy)
      throw new Error(
        `${this.#rules.notation.fn}: a reader was called by its own source or decoder`,
      );
    this.#isBusy = true;
    try {
      this.queue.clear();
      return this.#makeNext(isPull);
    } finally {
      this.#isBusy = false;
    }
  }

  #makeNext(isPull: boolean): Line | null {
    for (;;) {
      const found = this.#look(isPull, this.#taker);
      if (found === Found.Plain) return this.queue.take();
      if (found === Found.NeedsInput || found === Found.Done) return null;
      const opened = this.#opened as Opened;
      const { cutter } = opened;
      if (found === Found.Block) {
        if (this.#load(opened, cutter.block as Block)) return this.queue.take();
        continue;
      }
      const made = found === Found.Line ? opened.maker.one(cutter.line as RawLine) : null;
      if (made !== null && typeof made !== "number") {
        this.#lastStart = this.#position.offset;
        cutter.accept();
        return made;
      }
      if (!isPull) return null;
      throw this.#rejection(
        cutter,
        made === null ? (cutter.fault as Fault) : this.#diagnose(opened, made),
      );
    }
  }

  #load({ cutter, maker, blockLines }: Opened, block: Block): boolean {
    const made = maker.many(block);
    if (made && !this.done) {
      blockLines.fill(made, block);
      this.queue.load(blockLines);
      cutter.acceptBlock(block);
    } else {
      cutter.declineBlock(block);
    }
    return made !== null;
  }

  #diagnose({ cutter, opening }: Opened, reason: Undecodable): Fault {
    const line = cutter.line as RawLine;
    // The window has moved past a truncated line's start.
    const around = line.ending
      ? { data: line.bytes, start: 0, origin: this.#position.offset }
      : this.#window;
    return opening.compression
      ? compressed(opening.compression)
      : undecodable(reason, line, around, opening.format, this.#rules.encoding !== undefined);
  }

  #rejection(cutter: Cutter, fault: Fault): Error {
    const { offset } = this.#position;
    cutter.accept();
    return this.#reject(fault, this.#position.lineNumber, offset);
  }

  #look(mayRead: boolean, taker: PlainTaker): Found {
    while (!this.done) {
      const found =
        this.#plain.look(taker, this.#opened?.cutter) ??
        (this.#opened ?? this.#open())?.cutter.look() ??
        (this.#window.ended ? Found.Done : Found.NeedsInput);
      if (found === Found.Done) this.done = true;
      else if (
        found !== Found.NeedsInput ||
        !mayRead ||
        !this.#window.fill(this.#source, this.#fillSize)
      )
        return found;
    }
    return Found.Done;
  }

  get #fillSize(): number {
    return this.#opened || this.#rules.cut.start === 0 ? this.#source.fillSize : HEAD_SIZE;
  }

  #open(): Opened | null {
    const window = this.#window;
    const { cut, make } = this.#rules;
    // Plain lines have shown that there is no mark or signature to find.
    const { hasBegun } = this.#plain;
    const head = hasBegun ? window.view(0, 0) : window.data;
    // An empty file may yet grow a byte-order mark. A source that can seek returns its head at once.
    const isAll = hasBegun || cut.start > 0 || (window.ended && !cut.hold);
    const opening = window.end > 0 ? openingOf(head, isAll, this.#rules) : null;
    if (!opening) return null;
    const { format, encodingCheck, fault, position } = opening;
    if (cut.start > 0) window.seek(position);
    else window.start += position;
    const tidyPrefix = cut.tidy ? new TidyPrefix(format) : null;
    const filter = filterOf(cut.containing, format, cut.keepEnds);
    const cutter = new Cutter(window, this.#position, format, cut, {
      tidyPrefix,
      encodingCheck,
      filter,
    });
    const maker = new LineMaker(format, make, cut.keepEnds);
    this.#opened = { opening, cutter, maker, blockLines: new BlockLines(cut.keepEnds) };
    if (!fault) return this.#opened;
    if (cut.start === 0) cutter.rejectUnseen();
    throw this.#reject(fault, 1, 0);
  }
}
