// The `header` option: the columns that the user asks for.
import { badArgument, checkBoolean, checkOptions } from "@ft/internal";

/** How a cell is read. */
export type CellType = "text" | "number" | "number?" | ((cell: string) => unknown);

/** A column, where its type is not all that there is to say. */
export type Column = {
  readonly type: CellType;
  /** Other names that it may have in the file. */
  readonly aliases?: readonly string[] | undefined;
  /** Whether the file may lack it. It is then `null`. */
  readonly optional?: boolean | undefined;
};

export type Header = { readonly [name: string]: CellType | Column };

export interface Wanted {
  readonly name: string;
  readonly type: CellType;
  /** Its name, and then its aliases. */
  readonly spellings: string[];
  readonly isOptional: boolean;
}

export function checkStrings(name: string, given: unknown): void {
  if (!Array.isArray(given)) throw badArgument("rows", name, "an array of strings", given);
  for (const each of given)
    if (typeof each !== "string") throw badArgument("rows", `each of ${name}`, "a string", each);
}

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function columnOf(name: string, given: CellType | Column): Wanted {
  const where = `header[${JSON.stringify(name)}]`;
  const column = (isRecord(given) ? given : { type: given }) as Column;
  checkOptions(`rows: ${where}`, column, ["type", "aliases", "optional"]);
  const { type, aliases = [], optional = false } = column;
  if (typeof type !== "function" && !["text", "number", "number?"].includes(type)) {
    const expected = '"text", "number", "number?" or a function';
    const what = column === given ? `${where}.type` : where;
    throw badArgument("rows", what, expected, type, typeof type === "string");
  }
  checkStrings(`${where}.aliases`, aliases);
  checkBoolean("rows", `${where}.optional`, optional);
  return { name, type, spellings: [...new Set([name, ...aliases])], isOptional: optional };
}

export function wantedOf(header: Header): Wanted[] {
  if (!isRecord(header) || Object.keys(header).length === 0) {
    const expected = 'true, or an object that names columns, such as { price: "number" }';
    throw badArgument("rows", "header", expected, header);
  }
  const wanted = Object.entries(header).map(([name, given]) => columnOf(name, given));
  if (wanted.every(({ isOptional }) => isOptional))
    throw new RangeError("rows: header must be found by a column that is not optional, got none");
  const seen = new Set<string>();
  for (const spelling of wanted.flatMap(({ spellings }) => spellings)) {
    if (seen.has(spelling)) throw badArgument("rows", "each alias", "one column's", spelling, true);
    seen.add(spelling);
  }
  return wanted;
}

/** Each of `names`, once, as text. */
export function everyColumn(names: string[]): Wanted[] {
  return Array.from(new Set(names), (name) => columnOf(name, "text"));
}
