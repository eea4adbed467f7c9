import { eachRow } from "./udsv.js";

let cells = 0;
let length = 0;
await eachRow(process.argv[2], (row) => {
  cells += row.length;
  for (const cell of row) length += cell.length;
});
console.log(`${cells} ${length}`);
