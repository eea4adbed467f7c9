import { isAllBlanks } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { textOf } from "../quote.js";
import type { ByteCells } from "./bytes/byte-cells.js";
import { BadCell, convert } from "./convert.js";
import type { HeaderWatch } from "./header/header-watch.js";
import type { Layout } from "./header/layout.js";
import type { Wanted } from "./header/wanted.js";
import type { Maker } from "./maker.js";
import { quickNumber } from "./number.js";
import type { Place } from "./quick-scan.js";
import { newRow, put, type Row, templateFor } from "./row-builder.js";
import type { Flaw } from "./row-error.js";
import { RowShape } from "./row-shape.js";
import type { Settings } from "./settings.js";
import { TextScanner } from "./text-scanner.js";

enum Kind {
  Text,
  Number,
  Function,
  /** An optional column that the file lacks. */
  Absent,
}

interface Slot extends Place {
  readonly name: string;
  readonly type: Wanted["type"];
  readonly kind: Kind;
  /** The values of those of `missing` that are plain numbers, such as -999. */
  readonly marks: number[];
}

/** What the maker tells its table. */
export interface Listener {
  onFlaw(flaw: Flaw): void;
  onHeader(layout: Layout): void;
}

function kindOf({ type }: Wanted, position: number | undefined): Kind {
  if (position === undefined) return Kind.Absent;
  if (typeof type === "function") return Kind.Function;
  return type === "text" ? Kind.Text : Kind.Number;
}

/** Whether what `quickNumber` gave is the cell's value. */
const isFinal = (value: number, marks: number[]): boolean =>
  !Number.isNaN(value) && (marks.length === 0 || !marks.includes(value));

/** Makes the rows under one header. */
export class ObjectMaker implements Maker {
  readonly dialect: Dialect;
  readonly #settings: Settings;
  readonly #watch: HeaderWatch;
  readonly #listener: Listener;
  readonly #shape: RowShape;
  readonly #isOneColumn: boolean;
  /** In the order of `header`. */
  readonly #slots: Slot[];
  readonly #template: Row | null;
  readonly #scanner: TextScanner;
  /** The decimal point, if it is one byte. */
  readonly #point: number;
  /** The columns in which some row of the batch still has text that must be converted. */
  #unconverted: Slot[] = [];

  constructor(layout: Layout, settings: Settings, watch: HeaderWatch, listener: Listener) {
    const { decimalPoint, missing, ragged } = settings;
    this.dialect = layout.dialect;
    this.#settings = settings;
    this.#watch = watch;
    this.#listener = listener;
    this.#shape = new RowShape(layout, ragged);
    this.#isOneColumn = layout.cells.length === 1;
    this.#point = /^[ -~]$/.test(decimalPoint) ? decimalPoint.charCodeAt(0) : -1;
    const marks = Array.from(missing, (mark) => quickNumber(mark, 0, mark.length, this.#point));
    this.#slots = layout.wanted.map((column): Slot => {
      const position = layout.positions.get(column);
      return {
        name: column.name,
        type: column.type,
        kind: kindOf(column, position),
        marks: column.type === "number?" ? marks.filter((mark) => !Number.isNaN(mark)) : [],
        position: (position ?? -1) + 1,
        start: 0,
        end: 0,
        escapes: null,
      };
    });
    this.#template = templateFor(this.#slots.map(({ name }) => name));
    const present = this.#slots.filter(({ kind }) => kind !== Kind.Absent);
    this.#scanner = new TextScanner(layout.dialect, layout.cells.length, present, watch);
  }

  scan(text: string): boolean {
    return this.#scanner.scan(text);
  }

  make(text: string, lineNumber: number): Row | null {
    const { count, filled, isSuspect } = this.#scanner;
    if ((isSuspect || !this.isOrdinary(count, filled)) && !this.#isRow(text, lineNumber))
      return null;
    const slots = this.#slots;
    const row = newRow(this.#template);
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const { kind } = slot;
      let value: unknown = null;
      if (kind === Kind.Text) value = textOf(text, slot);
      else if (kind !== Kind.Absent) {
        const quick =
          kind === Kind.Number ? quickNumber(text, slot.start, slot.end, this.#point) : NaN;
        if (isFinal(quick, slot.marks)) value = quick;
        else {
          const cell = textOf(text, slot);
          value = convert(cell, slot.type, this.#settings);
          if (value instanceof BadCell) return this.#reject(value, cell, slot, text, lineNumber);
        }
      }
      put(row, i, slot.name, value);
    }
    return row;
  }

  isOrdinary(count: number, filled: number): boolean {
    return this.#shape.isOrdinary(count, filled);
  }

  draft(cells: ByteCells, count: number): (Row | null)[] {
    const rows: Row[] = new Array(count);
    for (let i = 0; i < count; i++) rows[i] = newRow(this.#template);
    const slots = this.#slots;
    this.#unconverted = [];
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      let isDone = slot.kind !== Kind.Function;
      if (slot.kind === Kind.Number) isDone = this.#putNumbers(rows, index, cells);
      else if (slot.kind === Kind.Absent) for (const row of rows) put(row, index, slot.name, null);
      else this.#putTexts(rows, index, cells);
      if (!isDone) this.#unconverted.push(slot);
    }
    cells.dropSuspects(rows, this.#watch);
    return rows;
  }

  finish(draft: object, lineNumber: number, cells: ByteCells, index: number): object | null {
    if (this.#unconverted.length === 0) return draft;
    return this.#convertAll(draft as Row, lineNumber, cells, index);
  }

  nameOf(position: number): string | number {
    return this.#slots.find((slot) => slot.position === position)?.name ?? position;
  }

  /** Whether what was scanned is a row after all, and is not empty, a header or a misfit. */
  #isRow(text: string, lineNumber: number): boolean {
    const { count, filled, isSuspect } = this.#scanner;
    // Only quotes tell the one empty cell of a row from a blank line.
    if (filled === 0) return this.#isOneColumn && count === 1 && !isAllBlanks(text);
    const header = isSuspect && this.#watch.examine(text, this.dialect, lineNumber);
    if (header) {
      this.#listener.onHeader(header);
      return false;
    }
    const misfit = this.#shape.judge(count, filled);
    if (misfit && !isAllBlanks(text))
      this.#listener.onFlaw(this.#shape.flawOf(misfit, text, count, lineNumber));
    return misfit === null;
  }

  #putTexts(rows: Row[], index: number, cells: ByteCells): void {
    const { name, position } = this.#slots[index];
    for (let i = 0; i < rows.length; i++)
      put(rows[i], index, name, cells.text(i, position - 1, index));
  }

  /** Returns false if it has put some cell's text, since that is no plain number. */
  #putNumbers(rows: Row[], index: number, cells: ByteCells): boolean {
    const { name, position, marks } = this.#slots[index];
    const numbers = cells.numbers(rows.length, position - 1, this.#point);
    let arePlain = true;
    for (let i = 0; i < rows.length; i++) {
      const value = numbers[i];
      if (isFinal(value, marks)) put(rows[i], index, name, value);
      else {
        arePlain = false;
        put(rows[i], index, name, cells.text(i, position - 1, index));
      }
    }
    return arePlain;
  }

  #convertAll(row: Row, lineNumber: number, cells: ByteCells, index: number): Row | null {
    for (const slot of this.#unconverted) {
      const cell = row[slot.name];
      if (typeof cell !== "string") continue;
      const value = convert(cell, slot.type, this.#settings);
      if (value instanceof BadCell)
        return this.#reject(value, cell, slot, cells.rowText(index), lineNumber);
      row[slot.name] = value;
    }
    return row;
  }

  #reject(bad: BadCell, cell: string, slot: Slot, text: string, lineNumber: number): null {
    const { problem, thrown } = bad;
    const column = slot.position;
    this.#listener.onFlaw({
      code: "ERR_BAD_CELL",
      problem,
      lineNumber,
      column,
      cell,
      text,
      ...thrown,
    });
    return null;
  }
}
