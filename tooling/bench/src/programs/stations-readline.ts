import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { print, record } from "./stations.js";

let count = 0;
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on("line", (line) => {
    const at = line.indexOf(";");
    if (count++ > 0) record(line.slice(0, at), Number(line.slice(at + 1)));
  })
  .on("close", () => print());
