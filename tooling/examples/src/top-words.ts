// Prints the most frequent words of some files. It is what `npm start` runs.
import { isatty } from "node:tty";
import { putendl, putendlFd } from "@ft/fd-put";
import { type FilesReader, LineError, readFiles } from "@ft/gnl";
import { wordCounts } from "@ft/split";
import { adviceFor } from "./bad-line.js";
import { complain, runCommand } from "./command.js";
import { Progress } from "./progress.js";
import { ProgressBar } from "./progress-bar.js";
import { HELP, type Request, requestOf } from "./top-words-args.js";
import { merged, printTop, type WordCounts } from "./word-counts.js";

const NAME = "top-words";

function explained(error: Error, encoding: string | undefined): Error {
  if (!(error instanceof LineError)) return error;
  const advice = adviceFor(error, "--encoding", encoding);
  return new Error(`${error.path}: line ${error.lineNumber} ${advice}`);
}

/** Bytes as text, with one character for each. */
async function* asLatin1(reader: FilesReader<string | Uint8Array>): AsyncGenerator<string> {
  for await (const lines of reader.batches())
    for (const line of lines) yield Buffer.from(line).toString("latin1");
}

async function countWords({ files, encoding }: Request): Promise<WordCounts> {
  const progress = new Progress(files);
  const bar = new ProgressBar();
  // A bar would be drawn over what the user is typing.
  if (!(files.includes("-") && isatty(0))) bar.start(progress);
  let total: WordCounts = new Map();
  // One file at a time, so that the words of one that fails are left out.
  for (const file of files) {
    const reader = readFiles(file, { encoding });
    progress.begin(reader);
    try {
      const lines = encoding === "bytes" ? asLatin1(reader) : (reader as FilesReader<string>);
      total = merged(total, await wordCounts(lines));
    } catch (error) {
      bar.wipe();
      complain(NAME, explained(error as Error, encoding));
    }
  }
  await bar.stop();
  return total;
}

function hasNul(counts: WordCounts): boolean {
  for (const word of counts.keys()) if (word.includes("\0")) return true;
  return false;
}

await runCommand(NAME, async () => {
  const request = requestOf(process.argv.slice(2));
  if (!request) return void putendl(HELP);
  if (request.note) putendlFd(`${NAME}: ${request.note}`, 2);
  const counts = await countWords(request);
  const areBytes = request.encoding === "bytes";
  if (!areBytes && hasNul(counts))
    putendlFd(`${NAME}: some words have NUL bytes, so a file may be binary`, 2);
  printTop(counts, request.top, areBytes);
});
