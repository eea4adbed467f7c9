import { createReadStream } from "node:fs";
import split2 from "split2";

let lines = 0;
let length = 0;
createReadStream(process.argv[2])
  .pipe(split2())
  .on("data", (line: string) => {
    lines++;
    length += line.length;
  })
  .on("end", () => console.log(`${lines} ${length}`));
