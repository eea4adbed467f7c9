// top-words on every core. Each worker takes a range of bytes; the cuts may fall anywhere, since a
// line belongs to the range that holds its first byte.
import { once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { readLines } from "@ft/gnl";
import { runCommand } from "./command.js";
import { addWord, addWordsIn, printTop, type WordCounts } from "./word-counts.js";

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
  const [total, ...others] = await Promise.all(shares);
  for (const counts of others) for (const [word, { count }] of counts) addWord(total, word, count);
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
  const { file, start, end }: Share = workerData;
  const counts: WordCounts = new Map();
  addWordsIn(counts, readLines(file, { start, end }));
  parentPort?.postMessage(counts);
}
