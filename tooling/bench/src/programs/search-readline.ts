import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

let lineNumber = 0;
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity }).on(
  "line",
  (line) => {
    lineNumber++;
    if (line.includes("ERROR")) console.log(`${lineNumber}:${line}`);
  },
);
