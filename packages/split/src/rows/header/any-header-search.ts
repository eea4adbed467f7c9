import { Gatherer } from "../gatherer.js";
import { badRow } from "../row-error.js";
import { type Candidates, likeliestOf } from "./candidates.js";
import { type HeaderRow, layoutOf, unambiguous } from "./layout.js";
import { isPath, noHeader } from "./no-header.js";
import type { Found, NumberedLine, Search } from "./search.js";

interface Seen {
  readonly row: HeaderRow;
  readonly filled: number;
  readonly lastLine: number;
}

/**
 * For `header: true`: the first row with two filled cells, under the delimiter that gives it most, or
 * else the first row. It takes no row while an earlier quote is open, since that may yet enclose it.
 */
export class AnyHeaderSearch implements Search {
  readonly #candidates: Candidates;
  readonly #lines: NumberedLine[] = [];
  /** The rows that have a filled cell and lie inside no other, in order. */
  #seen: Seen[] = [];

  constructor(candidates: Candidates) {
    this.#candidates = candidates;
  }

  add(line: NumberedLine, mayStartRow: boolean): Found | null {
    const candidates = this.#candidates;
    if (mayStartRow || candidates.openSince !== null) this.#lines.push(line);
    for (const row of candidates.add(line, mayStartRow)) this.#note(row, line.lineNumber);
    const best = this.#best();
    const isSure = best && best.row.lineNumber < (candidates.openSince ?? Infinity);
    return isSure || candidates.areUsedUp ? this.end() : null;
  }

  end(): Found {
    const best = this.#best();
    const header = (best && this.#indexHeaderOf(best)) ?? best ?? this.#seen[0];
    if (!header) throw noHeader([], this.#candidates.count, null, null);
    this.#checkTitles(header.row);
    const layout = unambiguous(layoutOf(header.row, "all"));
    if (this.#lines.length === 1 && isPath(layout)) throw noHeader([], 1, layout, null);
    return {
      layout,
      unread: this.#lines.filter(({ lineNumber }) => lineNumber > header.lastLine),
    };
  }

  #note(row: HeaderRow, lastLine: number): void {
    const start = row.lineNumber;
    const encloses = (other: Seen): boolean =>
      other.row.lineNumber < start && other.lastLine >= start;
    if (this.#seen.some(encloses)) return;
    this.#seen = this.#seen.filter((other) => other.row.lineNumber <= start);
    const filled = row.cells.filter((cell) => cell.trim() !== "").length;
    if (filled > 0) this.#seen.push({ row, filled, lastLine });
  }

  #best(): Seen | undefined {
    const start = this.#seen.find(({ filled }) => filled > 1)?.row.lineNumber;
    const readings = this.#seen.filter(({ row }) => row.lineNumber === start);
    const byRow = new Map(readings.map((each) => [each.row, each]));
    const row = likeliestOf([...byRow.keys()], (each) => byRow.get(each)?.filled ?? 0);
    return row && byRow.get(row);
  }

  /** pandas and R head an index and one column with `,price`. Unlike a title, it has numbers just below it. */
  #indexHeaderOf({ row: below }: Seen): Seen | undefined {
    if (below.cells.length !== 2 || !below.cells.some((cell) => /^-?\d/.test(cell)))
      return undefined;
    return this.#seen.find(
      ({ row: { cells, dialect }, lastLine }) =>
        dialect === below.dialect &&
        lastLine === below.lineNumber - 1 &&
        cells.length === 2 &&
        !cells[0],
    );
  }

  /** A row above the header that has its delimiter and a bad quote may be the true header. */
  #checkTitles({ dialect, lineNumber: headerLine }: HeaderRow): void {
    const titles: Gatherer[] = [];
    for (const { line, lineNumber } of this.#lines) {
      if (lineNumber >= headerLine) break;
      if (!titles.at(-1)?.isOpen) titles.push(new Gatherer(dialect, Infinity, lineNumber));
      titles.at(-1)?.add(line, lineNumber);
    }
    for (const title of titles) {
      if (title.isOpen) title.end();
      const flaw = title.takeFlaw();
      if (!flaw?.text?.includes(dialect.delimiter as string)) continue;
      const problem = `${flaw.problem}. If this row is a title and not the header, name the columns`;
      throw badRow(problem, { ...flaw, code: "ERR_NO_HEADER" });
    }
  }
}
