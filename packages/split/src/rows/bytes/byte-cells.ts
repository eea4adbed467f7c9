// The values of the cells that the byte scanner has found.
import { LONGEST_CACHED, StringCache } from "@ft/internal";
import type { BorrowedRun } from "../../feed/borrowed-run.js";
import { type Quote, textOf } from "../../quote.js";
import type { HeaderWatch } from "../header/header-watch.js";
import { quickNumber } from "../number.js";
import { BATCH_ROWS, type ByteScanner, CELL_SIZE } from "./byte-scanner.js";

/** With their strings, they take about 6 MB at most. */
const MOST_CACHED_CELLS = 0x10000;
/**
 * A miss adds to its column's debt, and a hit takes one off. A column is no longer cached once it owes
 * its share of this much. So one of two columns may have 10,000 different texts, and a wide table
 * wastes no more time on misses than a narrow one.
 */
export const MOST_DEBT = 0x10000;
export const MISS_COST = 4;

/** A cell is named by its row in the batch and its position in that row, both from 0. */
export class ByteCells {
  readonly #run: BorrowedRun;
  readonly #scanner: ByteScanner;
  readonly #quote: Quote | null;
  readonly #cache: StringCache<string> = new StringCache(MOST_CACHED_CELLS);
  readonly #debts: number[] = [];
  #share: number = MOST_DEBT;
  readonly #numbers: Float64Array = new Float64Array(BATCH_ROWS);

  constructor(run: BorrowedRun, scanner: ByteScanner, quote: Quote | null) {
    this.#run = run;
    this.#scanner = scanner;
    this.#quote = quote;
  }

  countIn(row: number): number {
    const { firstCells } = this.#scanner;
    return (firstCells[row + 1] - firstCells[row]) / CELL_SIZE;
  }

  /** `column` counts the columns that are wanted, from 0. */
  text(row: number, position: number, column: number): string {
    const { cells, firstCells } = this.#scanner;
    const cell = firstCells[row] + CELL_SIZE * position;
    const start = cells[cell];
    const end = cells[cell + 1];
    if (cells[cell + 2] === 1) return this.#unescaped(start, end);
    const debts = this.#debts;
    if (column >= debts.length) this.#addColumn(column);
    const debt = debts[column];
    if (debt >= this.#share || end - start > LONGEST_CACHED)
      return this.#run.text.slice(start, end);
    const known = this.#cache.get(this.#run.words, start, end);
    if (known === undefined) return this.#remember(start, end, column);
    if (debt > 0) debts[column] = debt - 1;
    return known;
  }

  /** The first `count` rows' cells at `position`, as `quickNumber` reads them. They hold until the next call. */
  numbers(count: number, position: number, point: number): Float64Array {
    const { cells, firstCells } = this.#scanner;
    const { bytes } = this.#run;
    const numbers = this.#numbers;
    for (let row = 0; row < count; row++) {
      const cell = firstCells[row] + CELL_SIZE * position;
      numbers[row] = quickNumber(bytes, cells[cell], cells[cell + 1], point);
    }
    return numbers;
  }

  /** Puts `null` in place of each of the batch's rows that may be a header. */
  dropSuspects(rows: (object | null)[], watch: HeaderWatch): void {
    const { cells, firstCells } = this.#scanner;
    const { bytes } = this.#run;
    for (let cell = 0, last = firstCells[rows.length]; cell < last; cell += CELL_SIZE) {
      const start = cells[cell];
      if (watch.suspects(bytes[start], bytes, start, cells[cell + 1]))
        rows[firstCells.findIndex((first) => first > cell) - 1] = null;
    }
  }

  /** The row as it stood. */
  rowText(row: number): string {
    const { starts } = this.#scanner;
    return this.#run.text.copy(starts[row], starts[row + 1]).replace(/\r?\n$/, "");
  }

  #addColumn(column: number): void {
    while (this.#debts.length <= column) this.#debts.push(0);
    this.#share = Math.ceil(MOST_DEBT / this.#debts.length);
  }

  #remember(start: number, end: number, column: number): string {
    const text = this.#run.text.copy(start, end);
    this.#cache.add(this.#run.words, start, end, text);
    this.#debts[column] += MISS_COST;
    return text;
  }

  #unescaped(start: number, end: number): string {
    const text = this.#run.text.slice(start, end);
    return textOf(text, { start: 0, end: text.length, escapes: this.#quote });
  }
}
