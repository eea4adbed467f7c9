import { Engine, type Line } from "../engine/engine.js";
import { LineBlock } from "../engine/line-block.js";
import { LineError } from "../line-error.js";
import type { Settings } from "../settings.js";
import { countedFromEnd } from "../text/diagnose.js";
import type { Lines } from "./sync-reader.js";

interface Entry {
  item: Line | LineError;
  /** The line's number within its range. */
  lineNumber: number;
  offset: number;
}

/**
 * A file's lines, last first. It reads one range after another from the end, each forwards with
 * the ordinary engine, so that the lines and errors are those of a forward read.
 */
export class ReversedLines implements Lines {
  /** Always empty: the lines come from `next`. */
  readonly block: LineBlock = new LineBlock();
  lineNumber = 0;
  /** The start of the last line given: pass it as `end` to resume. */
  offset: number;
  readonly #settings: Settings;
  #entries: Entry[] = [];
  /** The lines that start from here on have been read. */
  #low: number;
  /** How many they are. */
  #linesRead = 0;
  #headChecked = false;

  constructor(settings: Settings, size: number) {
    this.#settings = settings;
    this.offset = Math.min(size, settings.end);
    // Files such as those in /proc have lines and report no size, so they are read whole.
    this.#low = size > 0 ? this.offset : settings.end;
  }

  get done(): boolean {
    return this.#entries.length === 0 && this.#low <= this.#settings.start;
  }

  next(): Line | null {
    const entry = this.#entries.pop();
    if (!entry) return null;
    this.lineNumber = this.#linesRead - entry.lineNumber + 1;
    this.offset = entry.offset;
    if (entry.item instanceof LineError) throw countedFromEnd(entry.item, this.lineNumber);
    return entry.item;
  }

  stop(): void {
    this.#entries = [];
    this.#low = 0;
  }

  readEarlierRange(readInto: (engine: Engine) => void): void {
    const settings = this.#settings;
    if (settings.guessing && !this.#headChecked) {
      // An empty range reads only the file's head, and throws if that is in another encoding.
      this.#headChecked = true;
      const head = new Engine({ ...settings, start: 1, end: 1 });
      while (head.next() === null && !head.done) readInto(head);
    }
    const end = this.#low;
    const start =
      end === Infinity ? settings.start : Math.max(end - settings.bufferSize, settings.start);
    const engine = new Engine({ ...settings, start, end, guessing: false });
    const entries: Entry[] = [];
    while (!engine.done) {
      try {
        const located = engine.nextLocated();
        if (located) entries.push(located);
        else if (!engine.done) readInto(engine);
      } catch (error) {
        if (!(error instanceof LineError)) throw error;
        entries.push({ item: error, lineNumber: error.lineNumber, offset: error.offset });
      }
    }
    this.#entries = entries;
    this.#linesRead += engine.linesMet;
    this.#low = start;
  }
}
