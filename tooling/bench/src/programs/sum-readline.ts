import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    for (const word of line.split(" ")) sum += Number(word);
  })
  .on("close", () => console.log(`${sum}`));
