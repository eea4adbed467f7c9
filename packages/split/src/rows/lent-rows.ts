import type { BorrowedRun } from "../feed/borrowed-run.js";
import { ByteCells } from "./byte-cells.js";
import { ByteScanner } from "./byte-scanner.js";
import type { Maker } from "./maker.js";

/**
 * The ordinary rows of the runs that a reader lends. They are made a batch ahead, which runs none of
 * the user's code, but each is taken from the run only when its turn comes. So the reader's position
 * is always that of the last row, and a line that the user takes from the reader is no row.
 */
export class LentRows {
  readonly #run: BorrowedRun;
  readonly #maker: Maker;
  readonly #scanner: ByteScanner;
  readonly #cells: ByteCells;
  #rows: object[] = [];
  /** How many of the run's lines lie before the batch. */
  #linesBefore = 0;

  constructor(run: BorrowedRun, maker: Maker, longest: number) {
    this.#run = run;
    this.#maker = maker;
    this.#scanner = new ByteScanner(run, maker.dialect, longest);
    this.#cells = new ByteCells(run, this.#scanner, maker.dialect.quotes);
  }

  /** Whether the reader's next line is an ordinary row. */
  hasRow(): boolean {
    const { lent } = this.#run;
    const isInBatch = lent.usedLines - this.#linesBefore < this.#rows.length;
    return (isInBatch && lent.used < lent.size) || this.#makeBatch();
  }

  /** Takes that row. It is `null` if one of its cells turns out bad. */
  take(lineNumber: number): object | null {
    const { lent } = this.#run;
    const index = lent.usedLines++ - this.#linesBefore;
    lent.used = this.#scanner.starts[index + 1];
    return this.#maker.finish(this.#rows[index], lineNumber, this.#cells, index);
  }

  #makeBatch(): boolean {
    const count = this.#run.hasLines() ? this.#scanner.scan(this.#maker) : 0;
    this.#linesBefore = this.#run.lent.usedLines;
    this.#rows = this.#maker.draft(this.#cells, count);
    return count > 0;
  }
}
