// top-words on every core. Each thread takes a range of bytes; the cuts may fall anywhere, since a
// line belongs to the range that holds its first byte.
import { once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { LineError, readLines } from "@ft/gnl/sync";
import { wordCounts } from "@ft/split";
import { adviceFor } from "./bad-line.js";
import { runCommand } from "./command.js";
import { printTop, type WordCounts } from "./word-counts.js";

interface Share {
  file: string;
  start: number;
  end: number;
}

/** A worker's counts. One text and one array cross between threads far sooner than a `Map` does. */
interface Message {
  words: string;
  counts: Float64Array;
}

function countShare({ file, start, end }: Share): WordCounts {
  try {
    return wordCounts(readLines(file, { start, end }));
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    // Only the first thread knows how many lines come before its own.
    const line = start === 0 ? `line ${error.lineNumber}` : `the line at byte ${error.offset}`;
    throw new Error(`${file}: ${line} ${adviceFor(error, "top-words --encoding")}`);
  }
}

async function countInWorker(share: Share): Promise<Message> {
  const worker = new Worker(new URL(import.meta.url), { workerData: share });
  const [message] = await once(worker, "message");
  return message;
}

async function countInParallel(file: string, threads: number): Promise<WordCounts> {
  const stats = statSync(file);
  if (!stats.isFile()) throw new Error(`${file}: ranges need a regular file`);
  const cut = (index: number): number => Math.floor((stats.size * index) / threads);
  const [first, ...others] = Array.from(
    { length: threads },
    (_, index): Share => ({ file, start: cut(index), end: cut(index + 1) }),
  );
  // All are awaited, so that the failure which is reported is the first in the file.
  const results = Promise.allSettled(others.map(countInWorker));
  const total = countShare(first);
  for (const result of await results) {
    if (result.status === "rejected") throw result.reason;
    const { words, counts } = result.value;
    words.split(" ", counts.length).forEach((word, i) => {
      total.set(word, (total.get(word) ?? 0) + counts[i]);
    });
  }
  return total;
}

if (isMainThread) {
  const [file = "", threads = `${availableParallelism()}`] = process.argv.slice(2);
  await runCommand("top-words-parallel", async () => {
    if (file === "" || !/^[1-9]\d*$/.test(threads))
      throw new Error("usage: top-words-parallel FILE [THREADS]");
    printTop(await countInParallel(file, Number(threads)));
  });
} else {
  const counted = countShare(workerData);
  const words = [...counted.keys()].join(" ");
  parentPort?.postMessage({ words, counts: Float64Array.from(counted.values()) } satisfies Message);
}
