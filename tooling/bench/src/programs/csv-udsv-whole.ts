import { readFileSync } from "node:fs";
import { inferSchema, initParser } from "udsv";

const text: string = readFileSync(process.argv[2], "utf8");
let cells = 0;
let length = 0;
initParser(inferSchema(text, { header: () => [], col: ",", row: "\n" })).stringArrs<string[]>(
  text,
  (row) => {
    cells += row.length;
    for (const cell of row) length += cell.length;
  },
);
console.log(`${cells} ${length}`);
