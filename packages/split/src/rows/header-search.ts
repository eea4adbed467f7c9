import { show } from "@ft/internal";
import type { Dialect } from "../dialect.js";
import { Columns } from "../record.js";
import { Gatherer } from "./gatherer.js";
import { badRow, RowError } from "./row-error.js";
import { keyOf, type Settings, type Wanted } from "./settings.js";

/** The header is among this many rows. It may then run on for as many lines. */
export const HEADER_ROWS = 100;

/** A row, taken as the header. */
export interface Layout {
  readonly dialect: Dialect;
  readonly lineNumber: number;
  readonly text: string;
  /** Where each wanted column stands, from 0. */
  readonly positions: Map<Wanted, number>;
  readonly twice: { wanted: Wanted; position: number; cell: string } | null;
  /** How many cells it has, and how many without the empty ones at its end. */
  readonly width: number;
  readonly named: number;
}

function layoutOf(text: string, row: Gatherer, all: Map<string, Wanted>): Layout {
  const positions = new Map<Wanted, number>();
  let twice: Layout["twice"] = null;
  let named = 0;
  const columns = new Columns(text, row.dialect);
  while (columns.advance()) {
    const cell = columns.text();
    const key = cell && keyOf(cell);
    const wanted = all.get(key);
    const position = columns.count - 1;
    if (wanted && !positions.has(wanted)) positions.set(wanted, position);
    else if (wanted && key) twice ??= { wanted, position, cell };
    if (key || positions.get(wanted as Wanted) === position) named = columns.count;
  }
  const { dialect, lineNumber } = row;
  return { dialect, lineNumber, text, positions, twice, width: columns.count, named };
}

/** More of the names come first, then the earlier of two that have them all, then more columns. */
function isCloser(a: Layout, b: Layout | null, names: number): boolean {
  if (!b) return true;
  if (a.positions.size !== b.positions.size) return a.positions.size > b.positions.size;
  if (a.positions.size === names && a.lineNumber > b.lineNumber) return false;
  return (a.named - b.named || a.width - b.width) > 0;
}

/**
 * Looks for the header. A quote above it may be a stray one, so every line is tried as a row's start,
 * with every delimiter, while the rows that are open go on beside it.
 */
export class HeaderSearch {
  readonly #settings: Settings;
  readonly #wanted: Map<string, Wanted>;
  /** Each has the number of rows that had started when it did. */
  #open: { row: Gatherer; rank: number }[] = [];
  #rows = 0;
  #dialects: Dialect[];
  #closest: Layout | null = null;
  /** The first line that has every name somewhere in its text, or 0. */
  #mention = 0;

  constructor(settings: Settings, wanted: Map<string, Wanted>) {
    this.#settings = settings;
    this.#wanted = wanted;
    this.#dialects = settings.dialects;
  }

  /** Gives the header if it ends with this line. Throws once there can be none. */
  add(line: string, lineNumber: number): Layout | null {
    const { dialects, maxRowLength } = this.#settings;
    if (line.length > maxRowLength) {
      const problem = `the row is longer than maxRowLength (${maxRowLength})`;
      throw badRow(problem, { code: "ERR_ROW_TOO_LONG", lineNumber });
    }
    // Excel's first line may name the delimiter, which is then the likeliest.
    if (lineNumber === 1 && dialects.length > 1 && /^sep=.$/.test(line))
      this.#dialects = [{ ...dialects[0], delimiter: line[4] }, ...dialects];
    if (line.trim() !== "" && ++this.#rows <= HEADER_ROWS) {
      const key = keyOf(line);
      if ([...this.#wanted.keys()].every((name) => key.includes(name)))
        this.#mention ||= lineNumber;
      for (const dialect of this.#dialects)
        this.#open.push({ row: new Gatherer(dialect, maxRowLength, lineNumber), rank: this.#rows });
    }
    for (const { row, rank } of this.#open) {
      row.add(line, lineNumber);
      const text = row.text();
      if (text === null) continue;
      this.#rows = Math.min(this.#rows, rank);
      const layout = layoutOf(text, row, this.#wanted);
      if (isCloser(layout, this.#closest, this.#wanted.size)) this.#closest = layout;
    }
    this.#open = this.#open.filter(({ row }) => row.isOpen && !row.flaw);
    if (this.#closest?.positions.size === this.#wanted.size) return checked(this.#closest);
    if (this.#rows >= HEADER_ROWS * (this.#open.length > 0 ? 2 : 1)) throw this.failure();
    return null;
  }

  failure(): RowError {
    const closest = this.#closest;
    const missing = [...this.#wanted.values()].filter((each) => !closest?.positions.has(each));
    const names = missing.map(({ name }) => JSON.stringify(name)).join(", ");
    let message = `rows: no header in the first ${HEADER_ROWS} rows. Missing: ${names}. `;
    if (closest) {
      const { text, lineNumber, width } = closest;
      const shown = JSON.stringify(text.length > 300 ? `${text.slice(0, 300)}...` : text);
      message += `The closest row is line ${lineNumber}: ${shown}`;
      if (text.includes("\0")) message += ". If the file is UTF-16, decode it as that";
      else if (/\.[ct]sv$/i.test(text)) message += ". For a file, pass readLines(path)";
      else if (width === 1) message += ". If it has several columns, pass their delimiter";
    } else message += this.#rows > 0 ? "Every row has a bad quote" : "The input is empty";
    if (this.#mention && this.#mention !== closest?.lineNumber)
      message += `. Line ${this.#mention} has the names, but not as cells: check its quotes and its delimiter`;
    const lineNumber = closest?.lineNumber ?? 1;
    return new RowError(message, { code: "ERR_NO_HEADER", lineNumber, column: missing[0].name });
  }
}

function checked(layout: Layout): Layout {
  if (!layout.twice) return layout;
  const { wanted, position, cell } = layout.twice;
  const first = layout.positions.get(wanted) as number;
  const where = `as columns ${first + 1} and ${position + 1}`;
  throw badRow(`the header has ${show(cell)} twice, ${where}. Rename one, or pass no header`, {
    code: "ERR_DUPLICATE_COLUMN",
    lineNumber: layout.lineNumber,
    column: wanted.name,
    cell,
  });
}
