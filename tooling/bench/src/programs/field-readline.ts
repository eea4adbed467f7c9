import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    sum += Number(line.split(" ", 3)[2]);
  })
  .on("close", () => console.log(`${sum}`));
