// Prints the statuses and the top paths of web server logs in the combined format: plain, gzipped
// or on standard input.
import { isatty } from "node:tty";
import { FdWriter } from "@ft/fd-put";
import { type FilesReader, readFiles } from "@ft/gnl";
import { printfWith } from "@ft/printf";
import { type ColumnOptions, columns, field } from "@ft/split";
import { strdup } from "@ft/str";
import stringWidth from "string-width";
import { complain, runCommand } from "./command.js";

const COMBINED: ColumnOptions = { quotes: ['"', "[]"], escape: "backslash" };
const SHOWN_PATHS = 10;
const PATH_WIDTH = 40;
const PROGRESS_MS = 100;

const { printfFd, sprintf } = printfWith({ thousands: ",", measure: stringWidth });

type Counts = Map<string, number>;

const statuses: Counts = new Map();
const paths: Counts = new Map();
let requests = 0;
let faults = 0;

/** Starts a line of stderr. On a terminal, that wipes the progress. */
const WIPE: string = isatty(2) ? "\r\x1b[K" : "";

function add(counts: Counts, key: string): void {
  const count = counts.get(key);
  counts.set(count ? key : strdup(key), (count ?? 0) + 1);
}

/** Throws a RangeError for a line that is not in the format. */
function addRequest(line: string): void {
  const [, , , , request, status, , , agent] = columns(line, " ", COMBINED);
  if (agent === undefined || !/^\d{3}$/.test(status))
    throw new RangeError("not in the combined format");
  add(statuses, status);
  add(paths, field(request, 1)?.split("?", 1)[0] ?? "-");
  requests++;
}

function addBatch(logs: FilesReader, lines: string[]): void {
  // The reader's number is that of the batch's last line.
  let lineNumber = logs.lineNumber - lines.length;
  for (const line of lines) {
    lineNumber++;
    if (line === "") continue;
    try {
      addRequest(line);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      faults++;
      printfFd(2, "%saccess-log: %s:%d: %s\n", WIPE, logs.path, lineNumber, error.message);
    }
  }
}

/** Percent escapes are shown as their characters. What would steer a terminal is not. */
function readable(path: string): string {
  let text = path;
  try {
    text = decodeURI(path);
  } catch {
    // A path with a bad escape is shown as it was sent.
  }
  return text.replace(/\p{Cc}/gu, encodeURIComponent);
}

function printTable(out: FdWriter, title: string, rows: [string, number][]): void {
  printfFd(out, "%-*s %12s %7s\n", PATH_WIDTH, title, "requests", "share");
  for (const [key, count] of rows) {
    printfFd(
      out,
      "%-*.*s %'12d %6.1f%%\n",
      PATH_WIDTH,
      PATH_WIDTH,
      readable(key),
      count,
      (100 * count) / requests,
    );
  }
  out.putchar("\n");
}

await runCommand("access-log", async () => {
  // Clients send any bytes, and one bad byte should not cost a request.
  const logs = readFiles(process.argv.slice(2), {
    invalid: "replace",
    onError(error): void {
      printfFd(2, "%s", WIPE);
      complain("access-log", error);
    },
  });
  let shownAt = -Infinity;
  try {
    for await (const lines of logs.batches()) {
      addBatch(logs, lines);
      if (!WIPE || performance.now() - shownAt < PROGRESS_MS) continue;
      shownAt = performance.now();
      // A line that wraps cannot be wiped.
      const room = Math.min((process.stderr.columns || 80) - 1, 80);
      const count = sprintf(": %'d lines", logs.lineNumber);
      printfFd(2, "%s%.*s%.*s", WIPE, Math.max(room - count.length, 0), logs.path, room, count);
    }
  } finally {
    printfFd(2, "%s", WIPE);
  }
  const out = new FdWriter(1);
  printTable(
    out,
    "status",
    [...statuses].sort(([a], [b]) => Number(a) - Number(b)),
  );
  printTable(
    out,
    "path",
    [...paths].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1)).slice(0, SHOWN_PATHS),
  );
  printfFd(out, "%'d requests, %'d lines that do not parse\n", requests, faults);
  out.flush();
});
