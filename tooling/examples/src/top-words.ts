// Prints the most frequent words of a file, or of standard input for "-".
import { readLines } from "@ft/gnl";
import { runCommand } from "./command.js";
import { countWordsIn, printTop } from "./word-counts.js";

const [file, encoding, ...extra]: (string | undefined)[] = process.argv.slice(2);

await runCommand("top-words", file ?? "", () => {
  if (file === undefined || extra.length > 0) throw new Error("usage: top-words FILE [ENCODING]");
  printTop(countWordsIn(readLines(file === "-" ? 0 : file, { encoding })));
});
