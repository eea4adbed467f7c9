// Prints a file's last lines. With -F it goes on with new ones, through any rotation, and with
// --checkpoint it takes up where its last run stopped.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { FdWriter, putendlFd } from "@ft/fd-put";
import { followLines, readLinesReverse } from "@ft/gnl";
import { runCommand } from "./command.js";

const USAGE = "usage: tail [-n LINES] [-F [--checkpoint FILE]] FILE";

const out: FdWriter = new FdWriter(1);

function printLast(file: string, count: number): void {
  const last: string[] = [];
  for (const line of readLinesReverse(file)) {
    if (last.length === count) break;
    last.push(line);
  }
  for (const line of last.reverse()) out.putendl(line);
  out.flush();
}

/** By a rename, so that a kill never leaves half of one. */
function store(file: string, checkpoint: string): void {
  writeFileSync(`${file}.new`, checkpoint);
  renameSync(`${file}.new`, file);
}

async function follow(file: string, last: number, stored: string | undefined): Promise<void> {
  const log = followLines(file, {
    last,
    resume: stored && existsSync(stored) ? readFileSync(stored, "utf8") : undefined,
    onRestart: (reason) => putendlFd(`tail: ${file} was ${reason}`, 2),
  });
  if (stored) store(stored, log.checkpoint);
  // A handler runs between batches, so these signals never part one from its checkpoint.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => log.close());
  for await (const batch of log.batches()) {
    for (const line of batch) out.putendl(line);
    out.flush();
    if (stored) store(stored, log.checkpoint);
  }
}

await runCommand("tail", () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      lines: { type: "string", short: "n", default: "10" },
      follow: { type: "boolean", short: "F", default: false },
      checkpoint: { type: "string" },
    },
  });
  const { lines, checkpoint } = values;
  if (positionals.length !== 1 || !/^\d+$/.test(lines) || (checkpoint && !values.follow))
    throw new Error(USAGE);
  return values.follow
    ? follow(positionals[0], Number(lines), checkpoint)
    : printLast(positionals[0], Number(lines));
});
