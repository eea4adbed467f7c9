import { readLines } from "@ft/gnl/sync";

let lines = 0;
let length = 0;
for (const line of readLines(process.argv[2])) {
  lines++;
  length += line.length;
}
console.log(`${lines} ${length}`);
