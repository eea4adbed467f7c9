import { readLines } from "@ft/gnl/sync";
import { rows } from "@ft/split";

let cells = 0;
let length = 0;
for (const row of rows(readLines(process.argv[2]))) {
  cells += row.length;
  for (const cell of row) length += cell.length;
}
console.log(`${cells} ${length}`);
