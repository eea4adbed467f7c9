// Prints a file's last lines, byte for byte. With -F it goes on with new ones, through any rotation,
// and says on standard error where some may be missing. With --checkpoint it takes up where its
// last run stopped.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { FdWriter, putendlFd } from "@ft/fd-put";
import { type FollowOptions, followLines, readLinesReverse } from "@ft/gnl";
import { runCommand } from "./command.js";

const USAGE = "usage: tail [-n LINES] [-F [--checkpoint FILE] [--rotated PATTERN]...] FILE";
const VERBATIM = { encoding: "bytes", bareCr: "data", keepEnds: true } as const;

const out: FdWriter = new FdWriter(1);
const warn = (message: string): number => putendlFd(`tail: ${message}`, 2);

function printLast(file: string, count: number): void {
  const last: Uint8Array[] = [];
  for (const line of readLinesReverse(file, VERBATIM)) {
    if (last.length === count) break;
    last.push(line);
  }
  for (const line of last.reverse()) out.putstr(line);
  out.flush();
}

/** By a rename, so that a kill never leaves half of one. */
function store(file: string, checkpoint: string): void {
  writeFileSync(`${file}.new`, checkpoint);
  renameSync(`${file}.new`, file);
}

async function follow(
  file: string,
  options: Pick<FollowOptions, "last" | "rotated">,
  stored: string | undefined,
): Promise<void> {
  const log = followLines(file, {
    ...VERBATIM,
    ...options,
    waitForFile: true,
    resume: stored && existsSync(stored) ? readFileSync(stored, "utf8") : undefined,
    onRestart: (reason) => warn(`${file} was ${reason}`),
    onGap: (gap) => warn(gap.message),
  });
  if (stored) store(stored, log.checkpoint);
  // A handler runs between batches, so these signals never part one from its checkpoint.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => log.close());
  if (!existsSync(log.path) && !file.includes("*")) warn(`${file}: no such file; waiting for it`);
  for await (const batch of log.batches()) {
    for (const line of batch) out.putstr(line);
    out.flush();
    if (stored) store(stored, log.checkpoint);
  }
}

await runCommand("tail", () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: "boolean" },
      lines: { type: "string", short: "n", default: "10" },
      follow: { type: "boolean", short: "F", default: false },
      checkpoint: { type: "string" },
      rotated: { type: "string", multiple: true },
    },
  });
  const { lines, checkpoint, rotated } = values;
  if (values.help) return void putendlFd(USAGE, 1);
  const isMisused = (checkpoint || rotated) && !values.follow;
  if (positionals.length !== 1 || !/^\d+$/.test(lines) || isMisused) throw new Error(USAGE);
  return values.follow
    ? follow(positionals[0], { last: Number(lines), rotated }, checkpoint)
    : printLast(positionals[0], Number(lines));
});
