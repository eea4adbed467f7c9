// The fast path beside `Columns`. It finds the cells of many rows of a borrowed run, and stops before
// a row that spans lines, has a bad quote, or is not ordinary. That one is left to the complete scanner.
import { afterBlanks, blankBefore } from "../../blanks.js";
import type { Dialect } from "../../dialect.js";
import type { BorrowedRun } from "../../feed/borrowed-run.js";

const LF = 0x0a;
const CR = 0x0d;
const NO_QUOTE = -1;
const EACH_BYTE = 0x01010101;

/** Short loops over this many rows are faster than one long path for each, and the rows die young. */
export const BATCH_ROWS = 64;
/** A cell is three numbers: its start, its end, and 1 if it has a doubled quote. */
export const CELL_SIZE = 3;

/** The first and the last bytes of what `trim` drops. */
const BLANK_EDGES: number[] = [0x09, 0x20, 0xc2, 0xe2, 0x87, 0xa0, 0xaf];

export interface Shape {
  /** Whether a row of `count` cells, of which the last that is not empty is number `filled`, needs no second look. */
  isOrdinary(count: number, filled: number): boolean;
}

/** The first LF, or byte that `four` has four times, from `from` on. A run ends in an LF. */
const findInLine = (words: DataView, four: number, from: number): number => {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const a = word ^ four;
    const b = word ^ (LF * EACH_BYTE);
    // Subtracting 1 from each byte sets the high bit of the first that is 0, and of no earlier one.
    const found = (((a - EACH_BYTE) & ~a) | ((b - EACH_BYTE) & ~b)) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & (0 - found))) >> 3);
  }
};

const isAsciiUnit = (text: unknown): boolean =>
  typeof text === "string" && text.length === 1 && text < "\x80";

export class ByteScanner {
  /** The cells of the rows that were scanned, one row after another. */
  cells: Int32Array = new Int32Array(0);
  /** Where each row starts in `cells` and in the run. After the last comes where the next would. */
  readonly firstCells: Int32Array = new Int32Array(BATCH_ROWS + 1);
  readonly starts: Int32Array = new Int32Array(BATCH_ROWS + 1);
  readonly #run: BorrowedRun;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #trim: boolean;
  readonly #longest: number;
  /** It is 1 for a byte that may, at a cell's start or end, be no part of its text. */
  readonly #mayBeDropped: Uint8Array = new Uint8Array(256);

  /** Whether the delimiter is one byte, and so is the only quote, which is escaped by doubling. */
  static reads({ delimiter, quotes }: Dialect): boolean {
    if (!isAsciiUnit(delimiter)) return false;
    if (quotes === null) return true;
    const { open, escaping, next } = quotes;
    return !next && escaping === "double" && isAsciiUnit(open) && open > " " && open !== delimiter;
  }

  /** A row of more than `longest` bytes is not ordinary. */
  constructor(run: BorrowedRun, { delimiter, quotes, trim }: Dialect, longest: number) {
    this.#run = run;
    this.#delimiter = (delimiter as string).charCodeAt(0);
    this.#quote = quotes?.firstUnit ?? NO_QUOTE;
    this.#trim = trim;
    this.#longest = longest;
    for (const byte of [CR, ...(trim ? BLANK_EDGES : [])]) this.#mayBeDropped[byte] = 1;
  }

  /** Scans from the run's next line on, and says how many rows it found. It takes none of them. */
  scan(shape: Shape): number {
    const { bytes, words, lent } = this.#run;
    if (this.cells.length < CELL_SIZE * bytes.length)
      this.cells = new Int32Array(CELL_SIZE * bytes.length);
    const { cells, firstCells, starts } = this;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const delimiters = Math.imul(delimiter, EACH_BYTE);
    const quotes = Math.imul(quote, EACH_BYTE);
    const mayBeDropped = this.#mayBeDropped;
    const { size } = lent;
    let at = lent.used;
    let cell = 0;
    for (let row = 0; ; row++) {
      const rowStart = at;
      starts[row] = at;
      firstCells[row] = cell;
      if (at === size || row === BATCH_ROWS) return row;
      let count = 0;
      let filled = 0;
      let after: number;
      do {
        let start = at;
        let end: number;
        let hasDoubled = 0;
        if (mayBeDropped[bytes[start]] === 1) start = this.#afterBlanks(start, delimiters);
        if (bytes[start] === quote) {
          end = findInLine(words, quotes, ++start);
          while (bytes[end] === quote && bytes[end + 1] === quote) {
            hasDoubled = 1;
            end = findInLine(words, quotes, end + 2);
          }
          at = bytes[end + 1] === CR ? end + 2 : end + 1;
          if (bytes[end] === LF || (bytes[at] !== delimiter && bytes[at] !== LF)) return row;
        } else {
          at = findInLine(words, delimiters, start);
          end = at > start && mayBeDropped[bytes[at - 1]] === 1 ? this.#endOfText(start, at) : at;
        }
        cells[cell] = start;
        cells[cell + 1] = end;
        cells[cell + 2] = hasDoubled;
        cell += CELL_SIZE;
        count++;
        if (end > start) filled = count;
        after = bytes[at++];
      } while (after !== LF);
      if (at - rowStart > this.#longest || !shape.isOrdinary(count, filled)) return row;
    }
  }

  /** The delimiter may itself be a blank. */
  #afterBlanks(start: number, delimiters: number): number {
    const { bytes, words } = this.#run;
    if (!this.#trim) return start;
    return afterBlanks(bytes, start, findInLine(words, delimiters, start));
  }

  /** Drops the CR of a CRLF, and then any blanks. */
  #endOfText(start: number, from: number): number {
    const { bytes } = this.#run;
    let end = bytes[from - 1] === CR ? from - 1 : from;
    while (end > start && this.#mayBeDropped[bytes[end - 1]] === 1) {
      const size = blankBefore(bytes, start, end);
      if (size === 0) break;
      end -= size;
    }
    return end;
  }
}
