import type { Dialect } from "../../dialect.js";
import { hasQuotedCell } from "../early-lines.js";
import { Gatherer } from "../gatherer.js";
import { type HeaderRow, headerRowOf } from "./layout.js";
import type { NumberedLine } from "./search.js";

/** A header is among this many rows. It may then run on for as many lines. */
export const HEADER_ROWS = 100;

/**
 * The rows that a table's first lines may be, while its delimiter is unknown and a quote may be a stray
 * one. Each start is tried with every delimiter, and the rows that are open go on beside it.
 */
export class Candidates {
  /** How many rows have started. The lines inside a row's quotes stop counting once it has closed. */
  count = 0;
  /** Each has the number of rows that had started when it did. */
  #open: { row: Gatherer; rank: number }[] = [];
  readonly #dialects: Dialect[];
  readonly #maxRowLength: number;

  constructor(dialects: Dialect[], maxRowLength: number) {
    this.#dialects = dialects;
    this.#maxRowLength = maxRowLength;
  }

  /** Where the earliest row that is still open starts, or `null` if none is. */
  get openSince(): number | null {
    return this.#open[0]?.row.lineNumber ?? null;
  }

  /** Whether no row that is yet to end is among the first `HEADER_ROWS`. */
  get areUsedUp(): boolean {
    return this.count >= HEADER_ROWS * (this.#open.length > 0 ? 2 : 1);
  }

  /** The sound rows that end with this line, the earliest first, and then the likeliest. */
  add({ line, lineNumber }: NumberedLine, startsRow: boolean): HeaderRow[] {
    if (startsRow && ++this.count <= HEADER_ROWS) {
      for (const dialect of this.#dialects) {
        const row = new Gatherer(dialect, this.#maxRowLength, lineNumber);
        this.#open.push({ row, rank: this.count });
      }
    }
    const ended: HeaderRow[] = [];
    for (const { row, rank } of this.#open) {
      row.add(line, lineNumber);
      if (row.isOpen || row.flaw) continue;
      this.count = Math.min(this.count, rank);
      ended.push(headerRowOf(row.text(), row.dialect, row.lineNumber));
    }
    this.#open = this.#open.filter(({ row }) => row.isOpen && !row.flaw);
    return ended;
  }
}

/** Whether each delimiter has a space after it, or may be a decimal comma. */
function isPunctuation({ text, dialect }: HeaderRow): boolean {
  const rest = text.replace(/[,;|] |\d,(?=\d)/g, "");
  return !rest.includes(dialect.delimiter as string);
}

/**
 * The likeliest of the readings of one row that split it. The rules are tried in this order:
 *
 * | One that | as in | is likelier |
 * | --- | --- | --- |
 * | has a cell in quotes | `id,"a;b;c"` | with a comma |
 * | has more cells, as `countOf` counts them | `a, b;c;d` | with a semicolon |
 * | has a delimiter that text would not | `tea;1,5` and `Smith, J;5` | with a semicolon |
 */
export function likeliestOf(
  rows: HeaderRow[],
  countOf: (row: HeaderRow) => number,
): HeaderRow | undefined {
  const ranked = rows
    .filter((row) => countOf(row) > 1)
    .map((row) => ({
      row,
      quoted: Number(hasQuotedCell(row.text, [row.dialect])),
      count: countOf(row),
      rare: Number(!isPunctuation(row)),
    }));
  return ranked.sort((a, b) => b.quoted - a.quoted || b.count - a.count || b.rare - a.rare)[0]?.row;
}
