// Notices a second header, as where one file follows another. Every cell of every row is asked whether
// it may be one required name, and nearly all say no by their first unit.
import { type Text, unitAt } from "@ft/internal";
import type { Dialect } from "../../dialect.js";
import { keyOf } from "./key.js";
import { type HeaderRow, headerRowOf, type Layout, layoutOf, unambiguous } from "./layout.js";
import type { Wanted } from "./wanted.js";

const DROPPED = "[\\p{M} \"'\\\\]";
let dropped: RegExp | undefined;

/**
 * A key without its accents, spaces and what may be escapes. That is what its characters' outlines
 * are when put end to end, so it can be compared one character at a time.
 */
function outlineOf(name: string): string {
  if (/^[!-~]*$/.test(name)) return name.toUpperCase().replace(/["'\\]/g, "");
  dropped ??= new RegExp(DROPPED, "gu");
  return keyOf(name).replace(dropped, "");
}

const outlines: Map<number, string> = /* @__PURE__ */ new Map();

function outlineOfUnit(unit: number): string {
  let outline = outlines.get(unit);
  if (outline === undefined) {
    outline =
      unit <= 0x20 ? String.fromCharCode(unit).trim() : outlineOf(String.fromCharCode(unit));
    outlines.set(unit, outline);
  }
  return outline;
}

/** Whether the cell in `[start, end)` has this outline, or a character too rare to look up. */
function mayHaveOutline(s: Text, start: number, end: number, outline: string): boolean {
  let matched = 0;
  for (let at = start; at < end; ) {
    let unit = unitAt(s, at++);
    if (typeof s !== "string" && unit >= 0x80) {
      if (unit >= 0xf0) return true;
      if (unit >= 0xe0) unit = ((unit & 0x0f) << 6) | (s[at++] & 0x3f);
      else unit &= 0x1f;
      unit = (unit << 6) | (s[at++] & 0x3f);
    }
    if (unit >= 0xd800 && unit <= 0xdfff) return true;
    const part = outlineOfUnit(unit);
    for (let i = 0; i < part.length; i++)
      if (matched === outline.length || outline.charCodeAt(matched++) !== part.charCodeAt(i))
        return false;
  }
  return matched === outline.length;
}

/** Each cell is compared with every name that is watched, so they must be few. */
const MOST_WATCHED = 16;

/** The required column that data is least likely to look like. */
function longestOf(wanted: Wanted[]): Wanted {
  const lengths = wanted.map(({ isOptional, spellings }) =>
    isOptional ? -1 : Math.min(...spellings.map((spelling) => keyOf(spelling).length)),
  );
  return wanted[lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b)))];
}

export class HeaderWatch {
  readonly wanted: Wanted[];
  /** The first header's names, and the keys of those and of their aliases. */
  readonly #names: Set<string>;
  readonly #keys: Set<string>;
  /** Of some names, of which every header has one. */
  #outlines: string[] = [];
  /** It is 1 for an ASCII unit with which none of them starts. */
  readonly #rulesOut: Uint8Array = new Uint8Array(0x80);

  constructor({ cells, wanted, positions }: Layout) {
    const spellings = [...positions.keys()].flatMap((column) => column.spellings);
    this.wanted = wanted;
    this.#names = new Set(cells.filter((cell) => keyOf(cell) !== ""));
    this.#keys = new Set([...cells, ...spellings].map(keyOf).filter((key) => key !== ""));
    this.#watch(longestOf(wanted).spellings);
  }

  /** False for a cell that cannot be a watched name. `first` is its first unit, if it has one. */
  suspects(first: number, s: Text, start: number, end: number): boolean {
    return (first >= 0x80 || this.#rulesOut[first] === 0) && this.#mayBeName(s, start, end);
  }

  /** Whether two of the cells of `line` are names, or half of those that are filled, under any of `dialects`. */
  resembles(line: string, dialects: Dialect[]): boolean {
    return dialects.some((dialect) => {
      const row = headerRowOf(line, dialect, 0);
      const names = this.#keysIn(row).size;
      return names > 1 || (names === 1 && row.cells.filter(Boolean).length <= 2);
    });
  }

  /**
   * Examines a suspect row. It is a header if it has every required name, and two of the first header's.
   * If it is not, the data has the watched name, as under `city,kind` where the kind is "city", so
   * another is watched from now on.
   */
  examine(text: string, dialect: Dialect, lineNumber: number): Layout | null {
    // Where files were joined as bytes, each one's byte-order mark is still there.
    const layout = layoutOf(
      headerRowOf(text.replace(/^\ufeff/, ""), dialect, lineNumber),
      this.wanted,
    );
    const keys = this.#keysIn(layout);
    // `n` and `N` are two names with one key.
    const exact = new Set(layout.cells.filter((cell) => this.#names.has(cell)));
    if (layout.lacking.length > 0) this.#watch(layout.lacking[0].spellings);
    else if (keys.size > 1 || exact.size > 1) return unambiguous(layout);
    else if (this.#keys.size <= MOST_WATCHED && this.#keys.size >= this.#names.size)
      this.#watch([...this.#keys].filter((key) => !keys.has(key)));
    return null;
  }

  #keysIn({ cells }: HeaderRow): Set<string> {
    return new Set(cells.map(keyOf).filter((key) => this.#keys.has(key)));
  }

  #watch(names: string[]): void {
    this.#outlines = names.map(outlineOf);
    for (let unit = 0; unit < 0x80; unit++) {
      const initial = outlineOfUnit(unit);
      const mayStart = this.#outlines.some((each) => each === "" || each.startsWith(initial));
      this.#rulesOut[unit] = mayStart ? 0 : 1;
    }
  }

  #mayBeName(s: Text, start: number, end: number): boolean {
    const outlines = this.#outlines;
    for (let i = 0; i < outlines.length; i++)
      if (mayHaveOutline(s, start, end, outlines[i])) return true;
    return false;
  }
}
