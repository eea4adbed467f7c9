// How many cells a row under a header may have.
import { show } from "@ft/internal";
import { backslashCure } from "../quote.js";
import { Columns } from "../record.js";
import type { Layout } from "./header/layout.js";
import type { Flaw } from "./row-error.js";

type Misfit = "short" | "long" | "shifted";

/** In all its methods, a row has `count` cells, and `filled` without the empty ones at its end. */
export class RowShape {
  readonly #layout: Layout;
  readonly #width: number;
  readonly #named: number;
  readonly #isRagged: boolean;
  /** Whether an earlier row's last cell was empty, and whether one ran past the header's end. */
  #sawEmptyLast = false;
  #sawOverrun = false;

  constructor(layout: Layout, isRagged: boolean) {
    this.#layout = layout;
    this.#width = layout.cells.length;
    this.#named = layout.named;
    this.#isRagged = isRagged;
  }

  /** Whether the row has every named column, and `judge` would accept it and learn nothing from it. */
  isOrdinary(count: number, filled: number): boolean {
    if (filled === 0 || count < this.#named) return false;
    if (count <= this.#width) return filled === count || this.#sawEmptyLast;
    return this.#isRagged || (this.#sawOverrun && filled <= this.#named);
  }

  /** What is wrong with the row, if anything. */
  judge(count: number, filled: number): Misfit | null {
    if (!this.#isRagged && count < this.#named) return "short";
    if (count <= this.#width) {
      this.#sawEmptyLast ||= filled < count;
      return null;
    }
    if (this.#isRagged) return null;
    // Text past the last name is a note in a column of its own, unless the row is wider than the header.
    if (filled > this.#named) return "long";
    // A stray delimiter pushes the last cell out. If that is often empty, only the count shows it.
    if (this.#sawEmptyLast && !this.#sawOverrun) return "shifted";
    this.#sawOverrun = true;
    return null;
  }

  /** The cell to blame is the first that is missing, or else the first extra one that is not empty. */
  flawOf(misfit: Misfit, text: string, count: number, lineNumber: number): Flaw {
    const { dialect, lineNumber: headerLine } = this.#layout;
    const columns = new Columns(text, dialect);
    const isExtra = (): boolean =>
      misfit === "shifted"
        ? columns.count > this.#width
        : columns.count > this.#named && columns.end > columns.start;
    while (columns.advance() && !isExtra());
    const isShort = misfit === "short";
    const header = headerLine === 0 ? "names" : `the header on line ${headerLine}`;
    const has = `${count} ${count === 1 ? "cell" : "cells"}`;
    const problem = `${show(text)} has ${has}, but ${header} has ${isShort ? this.#named : this.#width}`;
    return {
      code: "ERR_CELL_COUNT",
      problem: problem + this.#cureFor(misfit, text),
      lineNumber,
      column: isShort ? count + 1 : columns.count,
      cell: isShort ? undefined : columns.text(),
      text,
    };
  }

  #cureFor(misfit: Misfit, text: string): string {
    const { quotes, delimiter } = this.#layout.dialect;
    const escaping = quotes && backslashCure(text, 0, text.length, quotes);
    if (escaping) return escaping;
    if (misfit === "short")
      return ". To read absent cells as empty, pass ragged: true; to skip notes and totals, use onError";
    if (quotes?.open !== "'" && `${delimiter}${text}`.includes(`${delimiter}'`))
      return `. If the table has single quotes, pass quotes: ["'"]`;
    const stray = `. A stray ${show(delimiter)} may have moved its cells: put that cell in quotes, or skip the row with onError`;
    return `${stray}. Only if you are sure that none has, pass ragged: true`;
  }
}
