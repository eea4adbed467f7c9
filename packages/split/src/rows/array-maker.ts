import { isAllBlanks } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { Columns } from "../record.js";
import type { ByteCells } from "./bytes/byte-cells.js";
import type { Maker } from "./maker.js";

/** A longer array is not allocated ahead, since V8 would make it a dictionary. */
const WIDEST_GUESS = 1024;

export class ArrayMaker implements Maker {
  readonly dialect: Dialect;
  readonly #columns: Columns<string>;
  #row: string[] = [];

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.#columns = new Columns<string>("", dialect);
  }

  scan(text: string): boolean {
    const columns = this.#columns;
    // Allocating as many cells as the last row had spares the array's growth.
    const row: string[] = new Array(Math.min(columns.count, WIDEST_GUESS));
    let count = 0;
    columns.reset(text);
    while (columns.advance()) row[count++] = columns.text();
    if (count < row.length) row.length = count;
    this.#row = row;
    return columns.fault === null;
  }

  make(text: string): string[] | null {
    const row = this.#row;
    return row.length === 1 && row[0] === "" && isAllBlanks(text) ? null : row;
  }

  isOrdinary(count: number, filled: number): boolean {
    return count > 1 || filled > 0;
  }

  draft(cells: ByteCells, count: number): string[][] {
    const rows: string[][] = new Array(count);
    for (let i = 0; i < count; i++) {
      const width = cells.countIn(i);
      const row: string[] = new Array(width);
      for (let position = 0; position < width; position++)
        row[position] = cells.text(i, position, position);
      rows[i] = row;
    }
    return rows;
  }

  finish(draft: object): object {
    return draft;
  }

  nameOf(position: number): number {
    return position;
  }
}
