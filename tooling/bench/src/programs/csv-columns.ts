import { readLines } from "@ft/gnl/sync";
import { columns } from "@ft/split";

let cells = 0;
let length = 0;
for (const line of readLines(process.argv[2])) {
  const row = columns(line, ",", { quotes: ['"'] });
  cells += row.length;
  for (const cell of row) length += cell.length;
}
console.log(`${cells} ${length}`);
