import { memdup } from "@ft/mem";
import type { Settings } from "../settings.js";
import { type Fault, lineError } from "../text/diagnose.js";
import { ByteWindow } from "./byte-window.js";
import { Cutter, Step } from "./cutter.js";
import { LineBlock } from "./line-block.js";
import type { Line } from "./line-maker.js";
import { HEAD_SIZE, openingOf } from "./opening.js";

export type { Line };

/** Where a driver's next read goes. */
export interface Space {
  bytes: Uint8Array;
  offset: number;
  length: number;
  /** The offset in the input to read at. A driver that cannot seek is never asked to. */
  position: number;
}

/** A terminator may wait at the end of the window, beside the longest line. */
const TERMINATOR_ROOM = 4;

/**
 * Turns chunks into lines, and does no I/O. A driver calls `next` until it gives `null`, and then,
 * unless `done`, fills `space()` and calls `commit`. The results never depend on the chunks' sizes.
 */
export class Engine {
  /** Whether no line will come any more. */
  done = false;
  /** Whether a read has given 0 bytes. */
  ended = false;
  readonly settings: Settings;
  /** While this has a line, a driver may take it directly, and spare itself a call for each. */
  readonly block: LineBlock = new LineBlock();
  readonly #window: ByteWindow;
  /** The input's first two bytes, for telling what an undecodable input is. */
  readonly #magic: number[] = [];
  /** `null` until the first bytes have told the encoding. */
  #cutter: Cutter | null = null;
  #lineNumber = 0;
  #offset: number;
  /** A fault that a batch ran into, kept for the pull after it. */
  #faultWaits = false;

  constructor(settings: Settings) {
    const { format, maxLineBytes, detach } = settings;
    const longest = maxLineBytes + 2 * format.terminator.length + TERMINATOR_ROOM;
    this.settings = settings;
    this.#window = new ByteWindow(longest, !format.codec && !detach);
    this.#offset = settings.start;
  }

  get lineNumber(): number {
    return this.#lineNumber + (this.#cutter?.behind ?? 0);
  }

  get offset(): number {
    this.#catchUp();
    return this.#offset;
  }

  /** How many lines were met, with any that were skipped after the last one given. */
  get linesMet(): number {
    return this.#cutter ? this.#cutter.count + this.#cutter.behind : 0;
  }

  /** How far the input has been read. */
  get position(): number {
    return this.#window.origin + this.#window.end;
  }

  /** The next line, or `null` if there is none at hand. Throws `LineError` for a bad one. */
  next(): Line | null {
    return this.block.hasLine() ? this.block.next() : this.#cut(true);
  }

  /** The next line, with its number and the offset where it starts. */
  nextLocated(): { item: Line; lineNumber: number; offset: number } | null {
    const inBlock = this.block.hasLine();
    const before = this.offset;
    const item = this.next();
    if (item === null || !this.#cutter) return null;
    return { item, lineNumber: this.lineNumber, offset: inBlock ? before : this.#cutter.stepStart };
  }

  /**
   * The lines at hand, up to the end of a block, so that few are alive at once. It stops before a
   * bad line, which throws only when it is the first.
   */
  nextBatch(): Line[] | null {
    const { block } = this;
    const lines: Line[] = [];
    for (let line = this.next(); line !== null; line = this.#cut(false)) {
      lines.push(line);
      if (block.hasLine()) return block.drainInto(lines);
    }
    return lines.length > 0 ? lines : null;
  }

  /** Room for a read of up to `most` bytes. */
  space(most: number = Infinity): Space {
    const { bufferSize, start } = this.settings;
    const length = Math.min(most, start > 0 && !this.#cutter ? HEAD_SIZE : bufferSize);
    const window = this.#window;
    window.reserve(length);
    return { bytes: window.bytes, offset: window.end, length, position: this.position };
  }

  /** Takes in the `count` bytes that were read into `space()`. Only 0 means the end. */
  commit(count: number): void {
    if (this.done) return;
    const window = this.#window;
    this.ended = count === 0;
    window.commit(count);
    for (let at = this.#magic.length; window.origin === 0 && at < Math.min(window.end, 2); at++) {
      this.#magic.push(window.bytes[at]);
    }
  }

  /** Copies in as much of `chunk`, from `from` on, as one read takes. Returns how much that is. */
  push(chunk: Uint8Array, from: number): number {
    const { bytes, offset, length } = this.space(Math.max(chunk.length - from, 0));
    bytes.set(chunk.subarray(from, from + length), offset);
    this.commit(length);
    return length;
  }

  /** Gives no more lines, and lets go of its memory. */
  stop(): void {
    this.#catchUp();
    this.done = true;
    this.block.clear();
    this.#window.restart(this.position);
  }

  /** Goes on after the end, for a file that has grown. */
  reopen(): void {
    this.done = false;
    this.ended = false;
  }

  /** A copy of what was read and not yet given. */
  unread(): Uint8Array {
    this.#catchUp();
    return memdup(this.#window.view(this.#window.start, this.#window.end));
  }

  #cut(mayThrow: boolean): Line | null {
    this.#catchUp();
    const cutter = this.done ? null : (this.#cutter ?? this.#open());
    if (!cutter) return null;
    switch (this.#faultWaits ? Step.Fault : cutter.step(this.ended)) {
      case Step.Line:
        this.#publish(cutter);
        return cutter.takeLine();
      case Step.Block:
        this.#publish(cutter);
        return this.block.next();
      case Step.Fault:
        this.#faultWaits = !mayThrow;
        if (!mayThrow) return null;
        this.#publish(cutter);
        throw lineError(this.settings, cutter.fault as Fault, cutter.count, cutter.stepStart);
      case Step.Done:
        if (cutter.count > 0) this.#offset = cutter.lineStart;
        this.stop();
        return null;
      case Step.NeedsInput:
        return null;
    }
  }

  #open(): Cutter | null {
    const window = this.#window;
    // An empty file may yet grow a byte-order mark.
    if (this.ended && window.end === 0) this.stop();
    const opening = this.done ? null : openingOf(window.data, this.ended, this.settings);
    if (!opening) return null;
    if (this.settings.start > 0) {
      window.restart(opening.position);
      this.ended = false;
    } else {
      window.start = opening.position;
    }
    this.#cutter = new Cutter(this.settings, opening.format, window, this.block, this.#magic);
    if (opening.fault) throw lineError(this.settings, opening.fault, 1, 0);
    return this.#cutter;
  }

  #catchUp(): void {
    if (!this.#cutter?.behind) return;
    this.#cutter.catchUp();
    this.#publish(this.#cutter);
  }

  /** The position that users see moves with what they are given, not with what is read ahead. */
  #publish(cutter: Cutter): void {
    this.#lineNumber = cutter.count;
    this.#offset = cutter.lineStart;
  }
}
