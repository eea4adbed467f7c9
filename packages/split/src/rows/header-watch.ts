// Notices a second header, as where one file follows another. Every cell of every row is asked whether
// it may be one required name, and nearly all say no by their first unit.
import { type Text, unitAt } from "@ft/internal";
import type { Dialect } from "../dialect.js";
import { keyOf } from "./key.js";
import { headerRowOf, type Layout, layoutOf, unambiguous } from "./layout.js";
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

const shortestSpelling = ({ spellings }: Wanted): number =>
  Math.min(...spellings.map((spelling) => keyOf(spelling).length));

export class HeaderWatch {
  readonly wanted: Wanted[];
  /** The first header's names, and the wanted columns' spellings. */
  readonly #names: string[];
  readonly #keys: Set<string>;
  /** Of some names, of which every header has one. */
  #outlines: string[] = [];
  /** It is 1 for an ASCII unit with which none of them starts. */
  readonly #rulesOut: Uint8Array = new Uint8Array(0x80);

  constructor(first: Layout) {
    const names = [...first.cells, ...first.wanted.flatMap(({ spellings }) => spellings)];
    this.wanted = first.wanted;
    this.#names = names.filter((name) => keyOf(name) !== "");
    this.#keys = new Set(this.#names.map(keyOf));
    const longest = first.wanted
      .filter(({ isOptional }) => !isOptional)
      .reduce((a, b) => (shortestSpelling(b) > shortestSpelling(a) ? b : a));
    this.#watch(longest.spellings);
  }

  /** False for a cell that cannot be the watched name. `first` is its first unit, if it has one. */
  suspects(first: number, s: Text, start: number, end: number): boolean {
    return (first >= 0x80 || this.#rulesOut[first] === 0) && this.#mayBeName(s, start, end);
  }

  /** Whether some cell of `line` is one of the names, under any of `dialects`. */
  hasName(line: string, dialects: Dialect[]): boolean {
    return dialects.some((dialect) =>
      headerRowOf(line, dialect, 0).cells.some((cell) => this.#keys.has(keyOf(cell))),
    );
  }

  /** The row as a header, if it has every required name and two names in all. */
  layoutOf(text: string, dialect: Dialect, lineNumber: number): Layout | null {
    const { wanted } = this;
    // Where files were joined as bytes, each one's byte-order mark is still there.
    const row = headerRowOf(text.replace(/^\ufeff/, ""), dialect, lineNumber);
    const layout = layoutOf(row, wanted);
    const known = new Set(row.cells.map(keyOf).filter((key) => this.#keys.has(key)));
    const [lacking] = layout.lacking;
    // `n` and `N` are two columns with one key.
    if (!lacking && Math.max(known.size, layout.positions.size) > 1) return unambiguous(layout);
    // The data has the watched name, as under `city,kind` where the kind is "city". So watch another.
    const others = this.#names.filter((name) => !known.has(keyOf(name)));
    if (lacking || wanted.length === 1) this.#watch(lacking?.spellings ?? others);
    return null;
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
