import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

let lines = 0;
let length = 0;
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    lines++;
    length += line.length;
  })
  .on("close", () => console.log(`${lines} ${length}`));
