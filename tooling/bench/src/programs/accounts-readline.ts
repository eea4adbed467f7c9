import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

const total = { lines: 0, length: 0, sum: 0 };
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    if (total.lines++ === 0) return;
    const at = line.indexOf(",");
    total.length += line.slice(0, at).length;
    total.sum += Number(line.slice(at + 1));
  })
  .on("close", () => console.log(`${total.length} ${total.sum.toFixed(2)}`));
