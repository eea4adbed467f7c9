import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

const counts: Map<string, number> = new Map();
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    for (const word of line.split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
  })
  .on("close", () => {
    console.log(`${counts.size} ${[...counts.values()].reduce((sum, count) => sum + count)}`);
  });
