// top-words on every core. Each worker takes a range of bytes; the cuts may fall anywhere, since a
// line belongs to the range that holds its first byte.
import { once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { LineError, readLines } from "@ft/gnl";
import { adviceFor } from "./bad-line.js";
import { runCommand } from "./command.js";
import { addWordsIn, merged, printTop, type WordCounts } from "./word-counts.js";

interface Share {
  file: string;
  start: number;
  end: number;
}

async function countInParallel(file: string, threads: number): Promise<WordCounts> {
  const stats = statSync(file);
  if (!stats.isFile()) throw new Error(`${file}: ranges need a regular file`);
  const cut = (index: number): number => Math.floor((stats.size * index) / threads);
  const shares = Array.from({ length: threads }, async (_, index): Promise<WordCounts> => {
    const share: Share = { file, start: cut(index), end: cut(index + 1) };
    const [counts] = await once(
      new Worker(new URL(import.meta.url), { workerData: share }),
      "message",
    );
    return counts;
  });
  // All are awaited, so that the failure which is reported is the first in the file.
  const results = await Promise.allSettled(shares);
  return results.reduce((total: WordCounts, result) => {
    if (result.status === "rejected") throw result.reason;
    return merged(total, result.value);
  }, new Map());
}

function countShare({ file, start, end }: Share): WordCounts {
  const counts: WordCounts = new Map();
  try {
    addWordsIn(counts, readLines(file, { start, end }));
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    // Only the first worker knows how many lines come before its own.
    const line = start === 0 ? `line ${error.lineNumber}` : `the line at byte ${error.offset}`;
    throw new Error(`${file}: ${line} ${adviceFor(error, "top-words --encoding")}`);
  }
  return counts;
}

if (isMainThread) {
  const [file = "", threads = `${availableParallelism()}`] = process.argv.slice(2);
  await runCommand("top-words-parallel", async () => {
    if (file === "" || !/^[1-9]\d*$/.test(threads))
      throw new Error("usage: top-words-parallel FILE [THREADS]");
    printTop(await countInParallel(file, Number(threads)));
  });
} else {
  parentPort?.postMessage(countShare(workerData));
}
