// Prints the most frequent words of a file, plain or gzipped, or of standard input for "-".
import { readFiles } from "@ft/gnl";
import { runCommand } from "./command.js";
import { addWordsIn, printTop, type WordCounts } from "./word-counts.js";

const [file, encoding, ...extra]: (string | undefined)[] = process.argv.slice(2);

await runCommand("top-words", async () => {
  if (file === undefined || extra.length > 0) throw new Error("usage: top-words FILE [ENCODING]");
  const counts: WordCounts = new Map();
  for await (const lines of readFiles([file], { encoding }).batches()) addWordsIn(counts, lines);
  printTop(counts);
});
