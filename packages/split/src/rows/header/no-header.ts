// The error for a table whose header is not found, with the likeliest cure.

import { RowError } from "../row-error.js";
import { HEADER_ROWS } from "./candidates.js";
import { keyOf } from "./key.js";
import type { Layout } from "./layout.js";
import type { NumberedLine } from "./search.js";
import type { Wanted } from "./wanted.js";

/** Whether the user seems to have passed a file's name in place of its lines. */
export const isPath = ({ cells, text }: Layout): boolean =>
  cells.length === 1 && /\.[ct]sv$/i.test(text);

function cureFor(lacking: Wanted[], closest: Layout | null, mention: NumberedLine | null): string {
  const spellings = lacking.flatMap((column) => column.spellings);
  const key = keyOf(mention?.line ?? "");
  if (spellings.some((name) => key.includes(keyOf(`'${name}'`))))
    return `. Line ${mention?.lineNumber} has the names in single quotes: pass quotes: ["'"]`;
  if (mention && mention.lineNumber !== closest?.lineNumber)
    return `. Line ${mention.lineNumber} has the names, but not as cells: check its quotes and its delimiter`;
  if (!closest) return "";
  if (closest.text.includes("\0")) return ". If the file is UTF-16, decode it as that";
  const isOneCell = closest.cells.length === 1;
  if (isPath(closest)) return ". For a file, pass readLines(path)";
  if (closest.positions.size > 0)
    return ". If a column has another name there, pass that in aliases; if it may be absent, optional: true";
  const delimiter = isOneCell ? ". If it has several columns, pass their delimiter" : "";
  return mention && isOneCell ? delimiter : `${delimiter}. If the file has no header, pass names`;
}

/** `rows` is how many rows were seen, and `mention` the first line that has the names in its text. */
export function noHeader(
  lacking: Wanted[],
  rows: number,
  closest: Layout | null,
  mention: NumberedLine | null,
): RowError {
  const names = lacking.map(({ name }) => JSON.stringify(name)).join(", ");
  let message = `rows: no header in the first ${HEADER_ROWS} rows. ${names && `Missing: ${names}. `}`;
  if (closest) {
    const { text, lineNumber } = closest;
    const shown = JSON.stringify(text.length > 300 ? `${text.slice(0, 300)}...` : text);
    message += `The closest row is line ${lineNumber}: ${shown}`;
  } else message += rows > 0 ? "Every row is empty or has a bad quote" : "The input is empty";
  return new RowError(message + cureFor(lacking, closest, mention), {
    code: "ERR_NO_HEADER",
    lineNumber: closest?.lineNumber ?? 1,
    column: lacking[0]?.name,
  });
}
