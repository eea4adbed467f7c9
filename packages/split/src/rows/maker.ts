import type { Dialect } from "../dialect.js";
import type { ByteCells } from "./bytes/byte-cells.js";
import type { Shape } from "./bytes/byte-scanner.js";

/** Turns rows into arrays or objects: any one row from its text, or many ordinary ones from their bytes. */
export interface Maker extends Shape {
  readonly dialect: Dialect;
  /** Finds the cells, and runs none of the user's code. Returns false at a bad or open quote. */
  scan(text: string): boolean;
  /** The row that was scanned, or `null` if it is blank or bad. */
  make(text: string, lineNumber: number): object | null;
  /**
   * The first `count` rows of a batch, as far as they can be made without the user's code or an error.
   * One that is `null` is left to `scan` and `make`.
   */
  draft(cells: ByteCells, count: number): (object | null)[];
  /** Completes one of those, or gives `null` if it is bad. */
  finish(draft: object, lineNumber: number, cells: ByteCells, index: number): object | null;
  /** What an error calls the column at this position, from 1. */
  nameOf(position: number): string | number;
}
