import { LineError } from "../line-error.js";
import type { Reject } from "../lines/lines.js";

/** Words the errors of a reader that begins at `start`. `file` is named if it is a path. */
export function rejecting(fn: string, file: unknown, start = 0): Reject {
  const path = typeof file === "string" ? file : undefined;
  return ({ code, cause, cure, looksLike }, lineNumber, offset, counted): LineError => {
    const line = `line ${lineNumber}${counted ?? (start > 0 && offset >= start ? " of the range" : "")}`;
    const message = `${fn}: ${path === undefined ? "" : `${path}: `}${line} (at byte ${offset}) ${cause}: ${cure}`;
    return new LineError(message, { code, lineNumber, offset, path, looksLike });
  };
}

const STREAM_CURES: Record<string, string> = {
  gzip: 'pipe it through new DecompressionStream("gzip")',
  zstd: "decompress it first",
};

/** As `rejecting`, for the readers that run in a browser, where there is no `readFiles`. */
export function rejectingStream(fn: string, start: number): Reject {
  const reject = rejecting(fn, undefined, start);
  return (fault, ...place): Error =>
    reject({ ...fault, cure: STREAM_CURES[fault.looksLike ?? ""] ?? fault.cure }, ...place);
}
