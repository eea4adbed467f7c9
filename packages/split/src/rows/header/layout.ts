// Where the wanted columns stand in a row that is taken as the header.
import { show } from "@ft/internal";
import type { Dialect } from "../../dialect.js";
import { Columns } from "../../record.js";
import { badRow } from "../row-error.js";
import { keyOf } from "./key.js";
import { everyColumn, type Wanted } from "./wanted.js";

/** A whole row that may be the header. */
export interface HeaderRow {
  readonly dialect: Dialect;
  /** It is 0 for `names`, which stands before the first line. */
  readonly lineNumber: number;
  readonly text: string;
  readonly cells: string[];
}

export interface Layout extends HeaderRow {
  readonly wanted: Wanted[];
  /** Where each wanted column that it has stands, from 0. */
  readonly positions: Map<Wanted, number>;
  /** The required columns that it lacks. */
  readonly lacking: Wanted[];
  /** The first column that it has in two places. */
  readonly twice: { wanted: Wanted; positions: number[] } | null;
  /** How many cells it has without the unnamed ones at its end. */
  readonly named: number;
}

export function headerRowOf(text: string, dialect: Dialect, lineNumber: number): HeaderRow {
  const cells: string[] = [];
  for (const columns = new Columns(text, dialect); columns.advance(); ) cells.push(columns.text());
  return { dialect, lineNumber, text, cells };
}

/** The first two positions of each text. */
function positionsOf(texts: (string | null)[]): Map<string | null, number[]> {
  const all = new Map<string | null, number[]>();
  texts.forEach((text, position) => {
    const known = all.get(text);
    if (!known) all.set(text, [position]);
    else if (known.length === 1) known.push(position);
  });
  return all;
}

/** With `"all"`, every column is wanted but the unnamed ones at the end. */
export function layoutOf(row: HeaderRow, asked: Wanted[] | "all"): Layout {
  const { cells } = row;
  const keys = cells.map((cell) => cell && keyOf(cell));
  let named = keys.findLastIndex((key) => key !== "") + 1;
  const wanted = asked === "all" ? everyColumn(cells.slice(0, named)) : asked;
  // An exact match wins, and takes its cell from any column that would match it without case.
  const exact = positionsOf(asked === "all" ? cells.slice(0, named) : cells);
  const spelt = new Set(wanted.flatMap(({ spellings }) => spellings));
  const loose = positionsOf(keys.map((key, position) => (spelt.has(cells[position]) ? null : key)));
  const positions = new Map<Wanted, number>();
  let twice: Layout["twice"] = null;
  for (const column of wanted) {
    const found = column.spellings.flatMap((spelling) => {
      if (exact.has(spelling)) return exact.get(spelling) as number[];
      const key = keyOf(spelling);
      const matches = loose.get(key) ?? [];
      loose.delete(key);
      return matches;
    });
    if (found.length === 0) continue;
    found.sort((a, b) => a - b);
    positions.set(column, found[0]);
    named = Math.max(named, found[0] + 1);
    // A column that is asked for by an empty name is the first unnamed one.
    const isAmbiguous = found.length > 1 && (asked === "all" || keys[found[1]] !== "");
    if (isAmbiguous) twice ??= { wanted: column, positions: found };
  }
  const lacking = wanted.filter((column) => !column.isOptional && !positions.has(column));
  return { ...row, wanted, positions, lacking, twice, named };
}

/** Throws if the header has a column twice. */
export function unambiguous(layout: Layout): Layout {
  if (!layout.twice) return layout;
  const { cells, lineNumber, text } = layout;
  const { wanted, positions } = layout.twice;
  const [first, second] = positions.map((position) => cells[position]);
  const where = `as columns ${positions[0] + 1} and ${positions[1] + 1}`;
  let problem = `${show(first)} twice, ${where}. Pass names that differ, and skip the lines up to the header, as with the reader's readLine()`;
  if (first !== second) {
    const cure =
      keyOf(first) === keyOf(second) ? "Spell the name exactly as" : "Keep as a name only";
    problem = `both ${show(first)} and ${show(second)}, ${where}. ${cure} the one that you want`;
  }
  throw badRow(`the header has ${problem}`, {
    code: "ERR_DUPLICATE_COLUMN",
    lineNumber,
    column: wanted.name,
    cell: second,
    text,
  });
}
