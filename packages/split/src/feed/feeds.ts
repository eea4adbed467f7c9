// Hands a source's lines to a consumer, and closes the source. These are written by hand, since a
// generator is slower for each row, and cannot close its source before its first step.
import { badArgument, isBytes } from "@ft/internal";
import { BorrowedRun } from "./borrowed-run.js";
import { TextLines } from "./text-lines.js";

export const NO_LINE: unique symbol = /* @__PURE__ */ Symbol();

/** A result, or `null` for a line that completed none, or `NO_LINE` if there was no line to take. */
export type Made = object | null | typeof NO_LINE;

/** Makes something of lines, and knows nothing of where they come from. */
export interface Consumer {
  /** Takes the source's next line. */
  add(line: string): object | null;
  /** Is told that the next line is the first of a file, by a source that reads several. */
  startFile?(): void;
  /** Takes lines that it has kept, or that are in `run`, as `add` would. */
  addAtHand(run: BorrowedRun | null): Made;
  /** Takes what is left once the source has ended. It is called until it gives `NO_LINE`. */
  end(): Made;
}

type Source = Iterator<unknown> | AsyncIterator<unknown>;

/** Starts to close at once. As in `for...of`, the error that ended the reading is the one to throw. */
export async function closeQuietly(iterator: { return?(): unknown }): Promise<void> {
  try {
    await iterator.return?.();
  } catch {}
}

export function notALine(fn: string, given: string): Error {
  const expected = "one line, as readLinesAsync gives, and not a chunk of a stream";
  return badArgument(fn, "each line", expected, given, true);
}

/** The iterator of what the user passed as `lines`. */
export function openLines(
  fn: string,
  lines: Iterable<string> | AsyncIterable<string>,
):
  | { isAsync: false; source: Iterator<unknown> }
  | { isAsync: true; source: AsyncIterator<unknown> } {
  if (typeof lines === "string") return { isAsync: false, source: new TextLines(lines) };
  if (Object(lines) === lines && !isBytes(lines)) {
    if (Symbol.iterator in lines) return { isAsync: false, source: lines[Symbol.iterator]() };
    if (Symbol.asyncIterator in lines)
      return { isAsync: true, source: lines[Symbol.asyncIterator]() };
  }
  throw badArgument(fn, "lines", "a string, or an iterable or async iterable of lines", lines);
}

/** All that the two feeds share, which is all but the waiting. */
class Feed<S extends Source> {
  readonly source: S;
  /** It is false once there will be no more results. */
  isOpen = true;
  #hasEnded = false;
  readonly #fn: string;
  readonly #consumer: Consumer;
  readonly #run: BorrowedRun | null;
  /** The source, if it is one such as `readFiles`, which has a `path` and counts each file's lines from 1. */
  readonly #files: { lineNumber?: unknown } | null;

  constructor(fn: string, consumer: Consumer, source: S) {
    this.source = source;
    this.#fn = fn;
    this.#consumer = consumer;
    this.#run = BorrowedRun.from(source);
    this.#files = "path" in source && "lineNumber" in source ? source : null;
  }

  /** With `NO_LINE`, the source must be asked. */
  addAtHand(): Made {
    return this.#hasEnded ? this.#end() : this.#consumer.addAtHand(this.#run);
  }

  /** Takes what the source's `next` gave. */
  addStep({ done, value }: IteratorResult<unknown>): object | null {
    if (done) this.#hasEnded = true;
    if (done || !this.isOpen) return null;
    if (typeof value !== "string") throw badArgument(this.#fn, "each line", "a string", value);
    if (this.#files?.lineNumber === 1) this.#consumer.startFile?.();
    return this.#consumer.add(value);
  }

  return(): unknown {
    const mustClose = this.isOpen && !this.#hasEnded;
    this.isOpen = false;
    return mustClose ? this.source.return?.() : undefined;
  }

  #end(): object | null {
    const made = this.#consumer.end();
    if (made !== NO_LINE) return made;
    this.isOpen = false;
    return null;
  }
}

const resultOf = (value: object | null): IteratorResult<object> =>
  ({ done: value === null, value: value ?? undefined }) as IteratorResult<object>;

export class SyncFeed implements IterableIterator<object> {
  readonly #fn: string;
  readonly #feed: Feed<Iterator<unknown>>;
  #isReading = false;
  #failure: unknown = null;

  constructor(fn: string, consumer: Consumer, source: Iterator<unknown>) {
    this.#fn = fn;
    this.#feed = new Feed(fn, consumer, source);
  }

  next(): IteratorResult<object> {
    return resultOf(this.#pull(false));
  }

  return(): IteratorResult<object> {
    this.#feed.return();
    return resultOf(null);
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Takes one step towards `goal`, which comes before the first result. */
  protected feedOneLine(goal: string): void {
    if (!this.#feed.isOpen)
      throw this.#failure ?? new Error(`${this.#fn}: the table was closed before ${goal} was read`);
    this.#pull(true);
  }

  #pull(isOneStep: boolean): object | null {
    // The consumer holds the bounds of one row, which a second read would overwrite.
    if (this.#isReading)
      throw new TypeError(`${this.#fn}: next() was called while it was reading a row`);
    const feed = this.#feed;
    let made: object | null = null;
    this.#isReading = true;
    try {
      while (made === null && feed.isOpen) {
        const atHand = feed.addAtHand();
        made = atHand === NO_LINE ? feed.addStep(feed.source.next()) : atHand;
        if (isOneStep) break;
      }
    } catch (error) {
      this.#failure = error;
      closeQuietly(feed);
      throw error;
    } finally {
      this.#isReading = false;
    }
    return made;
  }
}

export class AsyncFeed implements AsyncIterableIterator<object> {
  readonly #feed: Feed<AsyncIterator<unknown>>;
  /** Overlapping calls are answered in order: how many are waiting, and the last of them. */
  #waiting = 0;
  #last: Promise<IteratorResult<object>> | null = null;

  constructor(fn: string, consumer: Consumer, source: AsyncIterator<unknown>) {
    this.#feed = new Feed(fn, consumer, source);
  }

  next(): Promise<IteratorResult<object>> {
    const pull = this.#pull;
    this.#last = this.#waiting++ > 0 && this.#last ? this.#last.then(pull, pull) : pull();
    return this.#last;
  }

  async return(): Promise<IteratorResult<object>> {
    await this.#feed.return();
    return resultOf(null);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  readonly #pull = async (): Promise<IteratorResult<object>> => {
    const feed = this.#feed;
    let made: object | null = null;
    try {
      while (made === null && feed.isOpen) {
        const atHand = feed.addAtHand();
        made = atHand === NO_LINE ? feed.addStep(await feed.source.next()) : atHand;
      }
    } catch (error) {
      await closeQuietly(feed);
      throw error;
    } finally {
      this.#waiting--;
    }
    return resultOf(made);
  };
}
