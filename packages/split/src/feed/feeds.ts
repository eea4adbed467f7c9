// Hands a source's lines to a table, and closes the source. These are written by hand, since a
// generator is slower for each row, and cannot close its source before its first step.
import type { Table } from "./table.js";

/** Starts to close at once. As in `for...of`, the error that ended the reading is the one to throw. */
export async function closeQuietly(iterator: { return?(): unknown }): Promise<void> {
  try {
    await iterator.return?.();
  } catch {}
}

/** The lines of a whole text, which end at LF, CRLF or CR. */
export class TextLines implements Iterator<string> {
  readonly #text: string;
  #from = 0;
  /** The next of each from `#from` on, or the text's length. Each is looked for only once passed. */
  #lf = -1;
  #cr = -1;

  constructor(text: string) {
    this.#text = text;
  }

  next(): IteratorResult<string> {
    const from = this.#from;
    if (from >= this.#text.length) return { done: true, value: undefined };
    if (this.#lf < from) this.#lf = this.#find("\n");
    if (this.#cr < from) this.#cr = this.#find("\r");
    const end = Math.min(this.#lf, this.#cr);
    this.#from = (this.#lf === end + 1 ? this.#lf : end) + 1;
    return { done: false, value: this.#text.slice(from, end) };
  }

  #find(unit: string): number {
    const at = this.#text.indexOf(unit, this.#from);
    return at < 0 ? this.#text.length : at;
  }
}

export class SyncRows implements IterableIterator<object> {
  readonly #table: Table;
  /** `null` once it has ended or been closed. */
  #source: Iterator<unknown> | null;
  #isReading = false;

  constructor(table: Table, source: Iterator<unknown>) {
    this.#table = table;
    this.#source = source;
  }

  get lineNumber(): number {
    return this.#table.lineNumber;
  }

  next(): IteratorResult<object> {
    // The table holds the bounds of one row, which a second read would overwrite.
    if (this.#isReading) throw new TypeError("rows: next() was called while it was reading a row");
    const value = this.#pull();
    return { done: value === undefined, value } as IteratorResult<object>;
  }

  return(): IteratorResult<object> {
    const source = this.#source;
    this.#source = null;
    source?.return?.();
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }

  #pull(): object | undefined {
    let row: object | null = null;
    this.#isReading = true;
    try {
      while (row === null && this.#source !== null) {
        const step = this.#source.next();
        if (this.#source === null) break;
        if (step.done) {
          this.#source = null;
          this.#table.end();
        } else row = this.#table.add(step.value);
      }
    } catch (error) {
      closeQuietly(this);
      throw error;
    } finally {
      this.#isReading = false;
    }
    return row ?? undefined;
  }
}

export class AsyncRows implements AsyncIterableIterator<object> {
  readonly #table: Table;
  #source: AsyncIterator<unknown> | null;
  /** Overlapping calls are answered in order: how many are waiting, and the last of them. */
  #waiting = 0;
  #last: Promise<IteratorResult<object>> | null = null;

  constructor(table: Table, source: AsyncIterator<unknown>) {
    this.#table = table;
    this.#source = source;
  }

  get lineNumber(): number {
    return this.#table.lineNumber;
  }

  next(): Promise<IteratorResult<object>> {
    const pull = (): Promise<IteratorResult<object>> => this.#pull();
    this.#last = this.#waiting++ > 0 && this.#last ? this.#last.then(pull, pull) : pull();
    return this.#last;
  }

  async return(): Promise<IteratorResult<object>> {
    const source = this.#source;
    this.#source = null;
    await source?.return?.();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #pull(): Promise<IteratorResult<object>> {
    let row: object | null = null;
    try {
      while (row === null && this.#source !== null) {
        const step = await this.#source.next();
        if (this.#source === null) break;
        if (step.done) {
          this.#source = null;
          this.#table.end();
        } else row = this.#table.add(step.value);
      }
    } catch (error) {
      await closeQuietly(this);
      throw error;
    } finally {
      this.#waiting--;
    }
    return { done: row === null, value: row ?? undefined } as IteratorResult<object>;
  }
}
