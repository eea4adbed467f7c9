import type { Layout } from "./layout.js";

export interface NumberedLine {
  readonly line: string;
  readonly lineNumber: number;
}

export interface Found {
  readonly layout: Layout;
  /** The lines that the search needed to see, and that belong to the table's rows. */
  readonly unread: NumberedLine[];
}

/** Finds out from a table's first lines where its columns are. */
export interface Search {
  /** `mayStartRow` is false for a line that is skipped unless it lies inside quotes. */
  add(line: NumberedLine, mayStartRow: boolean): Found | null;
  /** The answer, now that no more lines will come. Both throw if there can be none. */
  end(): Found;
}
