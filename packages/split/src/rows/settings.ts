// The options of `rows`, and their checks.
import {
  badArgument,
  checkBoolean,
  checkFunction,
  checkLimit,
  checkOptions,
  checkWellFormed,
} from "@ft/internal";
import {
  checkDecimalPoint,
  checkMark,
  checkTableMarks,
  type Dialect,
  quotesOf,
} from "../dialect.js";
import { delimiterFor } from "../separators.js";
import { type Layout, layoutOf } from "./header/layout.js";
import { checkStrings, type Header, type Wanted, wantedOf } from "./header/wanted.js";
import type { Notation } from "./number.js";
import type { RowError } from "./row-error.js";

/** Options for `rows`, but for `header` and `names`. */
export type RowOptions = {
  /**
   * The default is `","`. With a `header`, it is whichever of `,`, `;`, tab and `|` shows all its
   * names, and gives the most columns. With `names`, it is whichever gives the first row that many.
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
  /** Cells that a `"number?"` column reads as `null`, besides the empty one, such as `"NA"`. */
  missing?: readonly string[] | undefined;
  /** A line that starts with this, outside quotes, is skipped. */
  comment?: string | undefined;
  /** Whether a short row's absent cells are empty, and a long row's extra cells are ignored. */
  ragged?: boolean | undefined;
  /** The longest row, in UTF-16 units. The default is 16 Mi. */
  maxRowLength?: number | undefined;
  /** Is given each bad row's error, and the reading goes on. By default the error is thrown. */
  onError?: ((error: RowError) => void) | undefined;
};

export type AnyRowOptions = RowOptions & {
  header?: Header | true | undefined;
  names?: readonly string[] | undefined;
};

export interface Settings extends Notation {
  /** It is `null` where rows are arrays. */
  readonly wanted: Wanted[] | "all" | null;
  /** The header that `names` stands in for. */
  readonly names: Layout | null;
  /** One for each delimiter that the table may have, the likeliest first. */
  readonly dialects: Dialect[];
  readonly missing: Set<string>;
  readonly comment: string | undefined;
  readonly ragged: boolean;
  readonly maxRowLength: number;
  readonly onError: ((error: RowError) => void) | undefined;
}

const KNOWN: string[] = [
  "header",
  "names",
  "delimiter",
  "quotes",
  "escape",
  "trim",
  "decimalPoint",
  "thousands",
  "missing",
  "comment",
  "ragged",
  "maxRowLength",
  "onError",
];

function notationOf({ decimalPoint = ".", thousands = "", trim = true }: RowOptions): Notation {
  checkBoolean("rows", "trim", trim);
  checkDecimalPoint("rows", decimalPoint);
  checkMark("rows", "thousands", thousands, /^[^\deE+-]*$/, "text that is no part of a number");
  if (thousands === decimalPoint)
    throw badArgument("rows", "thousands", "different from decimalPoint", thousands, true);
  return { decimalPoint, thousands, trim };
}

function dialectsOf(options: RowOptions, hasHeader: boolean, notation: Notation): Dialect[] {
  const { delimiter, quotes: marks = ['"'], escape: escaping } = options;
  const quotes = quotesOf("rows", "", marks, escaping);
  // Only a table of one column leaves the choice open, and there "1,5" is one cell.
  const likely = notation.decimalPoint === "," ? [";", ",", "\t", "|"] : [",", ";", "\t", "|"];
  let delimiters = hasHeader ? likely : [","];
  if (delimiter !== undefined) delimiters = [delimiterFor("rows", "", delimiter) as string];
  checkTableMarks("rows", delimiters[0], marks);
  return delimiters.map((each) => ({ delimiter: each, quotes, limit: 0, trim: notation.trim }));
}

function namesOf(names: readonly string[], wanted: Wanted[] | "all", dialect: Dialect): Layout {
  checkStrings("names", names);
  const layout = layoutOf({ dialect, lineNumber: 0, text: "", cells: [...names] }, wanted);
  const { lacking, twice, positions } = layout;
  if (twice) throw badArgument("rows", "each of names", "there once", twice.wanted.name, true);
  if (lacking.length > 0)
    throw badArgument("rows", "each column of header", "one of names", lacking[0].name, true);
  if (positions.size === 0) throw new RangeError("rows: names must be at least one name, got none");
  return layout;
}

export function settingsOf(options: AnyRowOptions = {}): Settings {
  checkOptions("rows", options, KNOWN);
  const { header, names, missing = [], comment, ragged = false } = options;
  const { maxRowLength = 2 ** 24, onError } = options;
  checkStrings("missing", missing);
  if (comment !== undefined) {
    checkMark("rows", "comment", comment, /^[^\r\n]+$/, "text with no line break");
    checkWellFormed("rows", "comment", comment);
  }
  checkBoolean("rows", "ragged", ragged);
  checkLimit("rows", "maxRowLength", maxRowLength, 1);
  if (onError !== undefined) checkFunction("rows", "onError", onError);
  const notation = notationOf(options);
  const hasHeader = header !== undefined || names !== undefined;
  const dialects = dialectsOf(options, hasHeader, notation);
  const wanted = header === undefined || header === true ? "all" : wantedOf(header);
  return {
    ...notation,
    wanted: hasHeader ? wanted : null,
    names: names === undefined ? null : namesOf(names, wanted, dialects[0]),
    dialects,
    missing: new Set(missing),
    comment,
    ragged,
    maxRowLength,
    onError,
  };
}
