// Prints the most frequent words of some files. It is what `npm start` runs.
import { isatty } from "node:tty";
import { putendl, putendlFd } from "@ft/fd-put";
import { LineError, readFiles } from "@ft/gnl";
import { adviceFor } from "./bad-line.js";
import { complain, runCommand } from "./command.js";
import { ProgressBar } from "./progress-bar.js";
import { HELP, type Request, requestOf } from "./top-words-args.js";
import { addWordsIn, merged, printTop, type WordCounts } from "./word-counts.js";

const NAME = "top-words";

function explained(error: Error, encoding: string | undefined): Error {
  if (!(error instanceof LineError)) return error;
  const advice = adviceFor(error, "--encoding", encoding);
  return new Error(`${error.path}: line ${error.lineNumber} ${advice}`);
}

async function countWords({ files, encoding }: Request): Promise<WordCounts> {
  const bar = new ProgressBar();
  let total: WordCounts = new Map();
  // A file's words are kept apart until it has ended well.
  let current = { path: "", counts: new Map() as WordCounts };
  let lineCount = 0;
  const reader = readFiles(files, {
    encoding,
    onError(error): void {
      if (error.path === current.path) current.counts.clear();
      bar.wipe();
      complain(NAME, explained(error, encoding));
    },
  });
  // A bar would be drawn over what the user is typing.
  const isTyped = files.includes("-") && isatty(0);
  try {
    for await (const lines of reader.batches()) {
      if (reader.path !== current.path) {
        total = merged(total, current.counts);
        current = { path: reader.path, counts: new Map() };
      }
      addWordsIn(current.counts, lines);
      lineCount += lines.length;
      if (!isTyped) bar.update(reader, lineCount);
    }
  } finally {
    bar.wipe();
  }
  return merged(total, current.counts);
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
