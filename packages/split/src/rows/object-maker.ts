import { show } from "@ft/internal";
import { isAllBlanks } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { backslashCure, textOf } from "../quote.js";
import { Columns } from "../record.js";
import type { ByteCells } from "./byte-cells.js";
import type { Layout } from "./header-search.js";
import type { Maker } from "./maker.js";
import { numberOrProblem, quickNumber } from "./number.js";
import { type Place, QuickScanner } from "./quick-scan.js";
import { badRow, type RowError } from "./row-error.js";
import type { Settings, Wanted } from "./settings.js";

type Slot = Wanted & Place;

type Row = Record<string, unknown>;

/**
 * `row[name] = value`. V8 remembers one name at each assignment in the source, and is several times
 * slower at one that meets more, so each of the first columns has an assignment of its own.
 */
function put(row: Row, index: number, name: string, value: unknown): void {
  if (index === 0) row[name] = value;
  else if (index === 1) row[name] = value;
  else if (index === 2) row[name] = value;
  else if (index === 3) row[name] = value;
  else if (index === 4) row[name] = value;
  else if (index === 5) row[name] = value;
  else if (index === 6) row[name] = value;
  else if (index === 7) row[name] = value;
  else row[name] = value;
}

/** How many properties V8 has room for in `{}`. */
const ROOM_IN_EMPTY = 4;

const REFUSED: unique symbol = /* @__PURE__ */ Symbol();

export class ObjectMaker implements Maker {
  readonly dialect: Dialect;
  readonly #columns: Columns<string>;
  readonly #layout: Layout;
  readonly #settings: Settings;
  readonly #report: (error: RowError) => void;
  /** In the order of `header`, and in the order of the table. */
  readonly #slots: Slot[];
  readonly #inOrder: Slot[];
  /**
   * Each row is a copy of this. Its properties are its own, so `__proto__` is only a name. It is
   * `null` for a few ordinary names, which are added to an empty object sooner than it is copied.
   */
  readonly #template: Row | null;
  readonly #point: number;
  readonly #quick: QuickScanner | null;
  /** How many cells the row has, and how many without the empty ones at its end. */
  #count = 0;
  #filled = 0;
  /** The columns in which some row of the batch still has text that must be converted. */
  #unconverted: Slot[] = [];

  constructor(layout: Layout, settings: Settings, report: (error: RowError) => void) {
    const { wanted, decimalPoint } = settings;
    this.dialect = layout.dialect;
    this.#columns = new Columns<string>("", layout.dialect);
    this.#layout = layout;
    this.#settings = settings;
    this.#report = report;
    this.#slots = Array.from(wanted?.values() ?? [], (each): Slot => {
      const position = (layout.positions.get(each) as number) + 1;
      return { name: each.name, type: each.type, position, start: 0, end: 0, escapes: null };
    });
    this.#inOrder = [...this.#slots].sort((a, b) => a.position - b.position);
    this.#quick = QuickScanner.of(layout.dialect, this.#inOrder);
    const names = this.#slots.map(({ name }) => name);
    const areOrdinary = names.length <= ROOM_IN_EMPTY && !names.some((name) => name in {});
    this.#template = areOrdinary ? null : Object.fromEntries(names.map((name) => [name, null]));
    this.#point =
      decimalPoint.length === 1 && decimalPoint < "\x80" ? decimalPoint.charCodeAt(0) : -1;
  }

  scan(text: string): boolean {
    const { width } = this.#layout;
    if (!this.#quick?.scan(text, width)) return this.#scanAny(text);
    this.#count = width;
    this.#filled = this.#quick.filled;
    return true;
  }

  #scanAny(text: string): boolean {
    const columns = this.#columns;
    const slots = this.#inOrder;
    let filled = 0;
    let found = 0;
    columns.reset(text);
    while (columns.advance()) {
      if (columns.end > columns.start) filled = columns.count;
      if (found === slots.length || slots[found].position !== columns.count) continue;
      const slot = slots[found++];
      columns.trimEnd();
      slot.start = columns.start;
      slot.end = columns.end;
      slot.escapes = columns.escapes;
    }
    this.#count = columns.count;
    this.#filled = filled;
    return columns.fault === null;
  }

  make(text: string, lineNumber: number): Row | null {
    if (this.#filled === 0) return null;
    if (!this.isOrdinary(this.#count, this.#filled)) return this.#refuseCount(text, lineNumber);
    const slots = this.#slots;
    const row = this.#newRow();
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      const { type } = slot;
      let value: unknown;
      if (type === "text") value = textOf(text, slot);
      else {
        const isNumber = typeof type === "string";
        const quick = isNumber ? quickNumber(text, slot.start, slot.end, this.#point) : NaN;
        value = Number.isNaN(quick) ? this.#convert(textOf(text, slot), slot, lineNumber) : quick;
        if (value === REFUSED) return null;
      }
      put(row, i, slot.name, value);
    }
    return row;
  }

  isOrdinary(count: number, filled: number): boolean {
    const { named, width } = this.#layout;
    // Text past the last name is a note in a column of its own unless the row is wider than the header.
    return filled > 0 && count >= named && (count <= width || filled <= named);
  }

  draft(cells: ByteCells, count: number): Row[] {
    const rows: Row[] = new Array(count);
    for (let i = 0; i < count; i++) rows[i] = this.#newRow();
    const slots = this.#slots;
    this.#unconverted = [];
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const isNumber = slot.type === "number" || slot.type === "number?";
      const isDone = isNumber ? this.#putNumbers(rows, index, cells) : slot.type === "text";
      if (!isNumber) this.#putTexts(rows, index, cells);
      if (!isDone) this.#unconverted.push(slot);
    }
    return rows;
  }

  finish(draft: object, lineNumber: number): object | null {
    return this.#unconverted.length === 0 ? draft : this.#convertAll(draft as Row, lineNumber);
  }

  #newRow(): Row {
    return this.#template === null ? {} : { ...this.#template };
  }

  #putTexts(rows: Row[], index: number, cells: ByteCells): void {
    const { name, position } = this.#slots[index];
    for (let i = 0; i < rows.length; i++)
      put(rows[i], index, name, cells.text(i, position - 1, index));
  }

  /** Returns false if it has put some cell's text, since that is no plain number. */
  #putNumbers(rows: Row[], index: number, cells: ByteCells): boolean {
    const { name, position } = this.#slots[index];
    const numbers = cells.numbers(rows.length, position - 1, this.#point);
    let arePlain = true;
    for (let i = 0; i < rows.length; i++) {
      const value = numbers[i];
      if (Number.isNaN(value)) {
        arePlain = false;
        put(rows[i], index, name, cells.text(i, position - 1, index));
      } else put(rows[i], index, name, value);
    }
    return arePlain;
  }

  #convertAll(row: Row, lineNumber: number): Row | null {
    for (const slot of this.#unconverted) {
      const cell = row[slot.name];
      if (typeof cell !== "string") continue;
      const value = this.#convert(cell, slot, lineNumber);
      if (value === REFUSED) return null;
      row[slot.name] = value;
    }
    return row;
  }

  nameOf(position: number): string | number {
    return this.#slots.find((slot) => slot.position === position)?.name ?? position;
  }

  #convert(cell: string, { name: column, type }: Slot, lineNumber: number): unknown {
    const code = "ERR_BAD_CELL";
    if (typeof type === "function") {
      try {
        return type(cell);
      } catch (cause) {
        const why = (cause as Error | null)?.message ?? show(cause);
        const details = { code, lineNumber, column, cell, cause } as const;
        this.#report(badRow(`${show(cell)} was refused: ${why}`, details));
        return REFUSED;
      }
    }
    if (cell === "" && type === "number?") return null;
    const value = numberOrProblem(cell, this.#settings);
    if (typeof value === "number") return value;
    this.#report(badRow(`${show(cell)} ${value}`, { code, lineNumber, column, cell }));
    return REFUSED;
  }

  #refuseCount(text: string, lineNumber: number): null {
    if (isAllBlanks(text)) return null;
    const { named, width, lineNumber: headerLine } = this.#layout;
    const columns = this.#columns;
    const { count } = columns;
    const isShort = count < named;
    // The cell to blame is the first that is missing, or the first extra one that is not empty.
    columns.reset(text);
    while (columns.advance() && (columns.count <= named || columns.end === columns.start));
    const { quotes, delimiter } = this.dialect;
    let cure = `. A cell that holds ${show(delimiter)} must be in quotes`;
    if (isShort)
      cure = ". To pass over notes and totals, use onError; to read short rows, pass no header";
    cure = (quotes && backslashCure(text, 0, text.length, quotes)) || cure;
    const cells = `${count} ${count === 1 ? "cell" : "cells"}`;
    const header = `the header on line ${headerLine} has ${isShort ? named : width}`;
    this.#report(
      badRow(`${show(text)} has ${cells}, but ${header}${cure}`, {
        code: "ERR_CELL_COUNT",
        lineNumber,
        column: this.nameOf(isShort ? count + 1 : columns.count),
        cell: isShort ? undefined : columns.text(),
      }),
    );
    return null;
  }
}
