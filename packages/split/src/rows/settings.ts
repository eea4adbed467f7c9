// The options of `rows`, and their checks.
import { badArgument, checkBoolean, checkFunction, checkLimit, checkOptions } from "@ft/internal";
import { type Dialect, quotesOf } from "../dialect.js";
import { delimiterFor } from "../separators.js";
import type { Notation } from "./number.js";
import type { RowError } from "./row-error.js";

/** How a cell is read. */
export type CellType = "text" | "number" | "number?" | ((cell: string) => unknown);

export type Header = { readonly [name: string]: CellType };

/** Options for `rows`, but for `header`. */
export type RowOptions = {
  /**
   * The default is `","`. With a `header`, it is whichever of `,`, `;`, tab and `|` shows all its
   * names, and gives the most columns.
   */
  delimiter?: string | Uint8Array | number | undefined;
  /** As in `columns`, but the default is `['"']`. A quoted cell may span lines. */
  quotes?: readonly string[] | undefined;
  /** As in `columns`. The default is `"double"`. */
  escape?: "double" | "backslash" | "none" | undefined;
  /** Whether to drop spaces, tabs and no-break spaces around a cell. The default is `true`. */
  trim?: boolean | undefined;
  /** What stands before a number's fraction. The default is `"."`. */
  decimalPoint?: string | undefined;
  /** What may stand between a number's groups of three digits. By default, nothing may. */
  thousands?: string | undefined;
  /** The longest row, in UTF-16 units. The default is 16 Mi. */
  maxRowLength?: number | undefined;
  /** Is given each bad row's error, and the reading goes on. By default the error is thrown. */
  onError?: ((error: RowError) => void) | undefined;
};

/** A column that the user asked for. */
export interface Wanted {
  readonly name: string;
  readonly type: CellType;
}

export interface Settings extends Notation {
  /** By `keyOf` their names. */
  readonly wanted: Map<string, Wanted> | null;
  /** One for each delimiter that the table may have, the likeliest first. */
  readonly dialects: Dialect[];
  readonly maxRowLength: number;
  readonly onError: ((error: RowError) => void) | undefined;
}

const KNOWN: string[] = [
  "header",
  "delimiter",
  "quotes",
  "escape",
  "trim",
  "decimalPoint",
  "thousands",
  "maxRowLength",
  "onError",
];

const INVISIBLE = "\\p{Cf}";

/** What is left of a name without its case, its spacing, its invisible marks and its Unicode form. */
export function keyOf(name: string): string {
  const folded = name.normalize("NFKD").toLowerCase().toUpperCase().normalize("NFKD");
  // A literal would have Unicode's tables read whenever this package is loaded.
  const invisible = new RegExp(INVISIBLE, "gu");
  return folded.replace(invisible, "").trim().replace(/\s+/g, " ");
}

function wantedOf(header: Header): Map<string, Wanted> {
  const isObject = typeof header === "object" && header !== null && !Array.isArray(header);
  if (!isObject || Object.keys(header).length === 0) {
    const expected = 'an object that names columns, such as { price: "number" }';
    throw badArgument("rows", "header", expected, header);
  }
  const wanted = new Map<string, Wanted>();
  for (const [name, type] of Object.entries(header)) {
    if (typeof type !== "function" && !["text", "number", "number?"].includes(type)) {
      const expected = '"text", "number", "number?" or a function';
      const where = `header[${JSON.stringify(name)}]`;
      throw badArgument("rows", where, expected, type, typeof type === "string");
    }
    if (wanted.has(keyOf(name)))
      throw badArgument("rows", "each name", "different in more than case and spacing", name, true);
    wanted.set(keyOf(name), { name, type });
  }
  return wanted;
}

function checkMark(name: string, mark: string, pattern: RegExp, expected: string): void {
  if (typeof mark !== "string" || !pattern.test(mark))
    throw badArgument("rows", name, expected, mark, typeof mark === "string");
}

export function settingsOf(options: RowOptions & { header?: Header | undefined } = {}): Settings {
  checkOptions("rows", options, KNOWN);
  const { header, delimiter, quotes: marks = ['"'], escape: escaping, trim = true } = options;
  const { decimalPoint = ".", thousands = "", maxRowLength = 2 ** 24, onError } = options;
  checkBoolean("rows", "trim", trim);
  checkLimit("rows", "maxRowLength", maxRowLength, 1);
  if (onError !== undefined) checkFunction("rows", "onError", onError);
  checkMark("decimalPoint", decimalPoint, /^[^\deE+-]+$/, "text that is no part of a number");
  checkMark("thousands", thousands, /^[^\deE+-]*$/, "text that is no part of a number");
  if (thousands === decimalPoint)
    throw badArgument("rows", "thousands", "different from decimalPoint", thousands, true);
  const quotes = quotesOf("rows", "", marks, escaping);
  // Only a table of one column leaves the choice open, and there "1,5" is one cell.
  const likely = decimalPoint === "," ? [";", ",", "\t", "|"] : [",", ";", "\t", "|"];
  let delimiters = header === undefined ? [","] : likely;
  if (delimiter !== undefined) delimiters = [delimiterFor("rows", "", delimiter) as string];
  checkMark("delimiter", delimiters[0], /^[^\r\n]+$/, "free of line breaks");
  for (const mark of marks) checkMark("each quote", mark, /^[^\r\n]+$/, "free of line breaks");
  return {
    wanted: header === undefined ? null : wantedOf(header),
    dialects: delimiters.map((each) => ({ delimiter: each, quotes, limit: 0, trim })),
    decimalPoint,
    thousands,
    maxRowLength,
    onError,
  };
}
