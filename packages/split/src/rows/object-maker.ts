// Turns the text of one row into an array or an object.
import { show } from "@ft/internal";
import { afterBlanks } from "../blanks.js";
import type { Dialect } from "../dialect.js";
import { backslashCure, textOf } from "../quote.js";
import { Columns } from "../record.js";
import type { Layout } from "./header-search.js";
import { numberOrProblem, quickNumber } from "./number.js";
import { type Place, QuickScanner } from "./quick-scan.js";
import { badRow, type RowError } from "./row-error.js";
import type { Settings, Wanted } from "./settings.js";

export interface Maker {
  readonly dialect: Dialect;
  /** Finds the cells, and runs none of the user's code. Returns false at a bad or open quote. */
  scan(text: string): boolean;
  /** The row that was scanned, or `null` if it is blank or has been refused. */
  make(text: string, lineNumber: number): object | null;
  /** What an error calls the column at this position, from 1. */
  nameOf(position: number): string | number;
}

/** A longer array is not allocated ahead, since V8 would make it a dictionary. */
const WIDEST_GUESS = 1024;

export class ArrayMaker implements Maker {
  readonly dialect: Dialect;
  readonly #columns: Columns<string>;
  #cells: string[] = [];

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.#columns = new Columns<string>("", dialect);
  }

  scan(text: string): boolean {
    const columns = this.#columns;
    // Allocating as many cells as the last row had spares the array's growth.
    const cells: string[] = new Array(Math.min(columns.count, WIDEST_GUESS));
    let count = 0;
    columns.reset(text);
    while (columns.advance()) cells[count++] = columns.text();
    if (count < cells.length) cells.length = count;
    this.#cells = cells;
    return columns.fault === null;
  }

  make(text: string): string[] | null {
    const cells = this.#cells;
    const isBlank = cells.length === 1 && cells[0] === "" && isAllBlanks(text);
    return isBlank ? null : cells;
  }

  nameOf(position: number): number {
    return position;
  }
}

function isAllBlanks(text: string): boolean {
  return afterBlanks(text, 0, text.length) === text.length;
}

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
    this.#point = decimalPoint.length === 1 ? decimalPoint.charCodeAt(0) : -1;
  }

  scan(text: string): boolean {
    const { width } = this.#layout;
    if (!this.#quick?.scan(text, width)) return this.#scanAny(text);
    // In a row that is as wide as the header, it matters only that some cell is filled.
    this.#count = width;
    this.#filled = 1;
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
    const count = this.#count;
    const { named, width } = this.#layout;
    // Text past the last name is a note in a column of its own unless the row is wider than the header.
    if (count < named || (this.#filled > named && count > width))
      return this.#refuseCount(text, lineNumber);
    const slots = this.#slots;
    const row: Row = this.#template === null ? {} : { ...this.#template };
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
