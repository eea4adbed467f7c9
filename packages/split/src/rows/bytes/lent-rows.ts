import { toBytes } from "@ft/internal";
import type { BorrowedRun } from "../../feed/borrowed-run.js";
import { holdsAt } from "../../quote.js";
import type { Maker } from "../maker.js";
import { ByteCells } from "./byte-cells.js";
import { ByteScanner } from "./byte-scanner.js";

/**
 * The ordinary rows of the runs that a reader lends. They are made a batch ahead, which runs none of
 * the user's code, but each is taken from the run only when its turn comes. So the reader's position
 * is always that of the last row, and a line that the user takes from the reader is no row.
 */
export class LentRows {
  readonly #run: BorrowedRun;
  readonly #scanner: ByteScanner;
  readonly #cells: ByteCells;
  readonly #comment: Uint8Array | null;
  #maker: Maker;
  /** One for each line of the batch. It is `null` for a comment, and for what may be a header. */
  #rows: (object | null)[] = [];
  /** How many of the run's lines lie before the batch. */
  #linesBefore = 0;

  constructor(run: BorrowedRun, maker: Maker, longest: number, comment: string | undefined) {
    this.#run = run;
    this.#maker = maker;
    this.#scanner = new ByteScanner(run, maker.dialect, longest);
    this.#cells = new ByteCells(run, this.#scanner, maker.dialect.quotes);
    this.#comment = comment === undefined ? null : toBytes("rows", "comment", comment);
  }

  /** Goes on under another header. Returns false if it cannot, since that has another delimiter. */
  restart(maker: Maker): boolean {
    if (maker.dialect.delimiter !== this.#maker.dialect.delimiter) return false;
    this.#maker = maker;
    this.#rows = [];
    return true;
  }

  /** Whether the reader's next line is an ordinary row. */
  hasRow(): boolean {
    const { lent } = this.#run;
    const index = lent.usedLines - this.#linesBefore;
    const isInBatch = index < this.#rows.length && lent.used < lent.size;
    return isInBatch ? this.#rows[index] !== null : this.#makeBatch();
  }

  /** Takes that row. It is `null` if one of its cells turns out bad. */
  take(lineNumber: number): object | null {
    const { lent } = this.#run;
    const index = lent.usedLines++ - this.#linesBefore;
    lent.used = this.#scanner.starts[index + 1];
    return this.#maker.finish(this.#rows[index] as object, lineNumber, this.#cells, index);
  }

  #makeBatch(): boolean {
    const run = this.#run;
    const count = run.hasLines() ? this.#scanner.scan(this.#maker) : 0;
    const rows = count > 0 ? this.#maker.draft(this.#cells, count) : [];
    const comment = this.#comment;
    for (let i = 0; comment !== null && i < count; i++)
      if (holdsAt(run.bytes, this.#scanner.starts[i], comment)) rows[i] = null;
    this.#linesBefore = run.lent.usedLines;
    this.#rows = rows;
    return count > 0 && rows[0] !== null;
  }
}
