import { createReadStream } from "node:fs";
import { inferSchema, initParser, type Parser } from "udsv";

let parser: Parser | undefined;
let cells = 0;
let length = 0;
for await (const chunk of createReadStream(process.argv[2], "utf8")) {
  parser ??= initParser(inferSchema(chunk, { header: () => [], col: ",", row: "\n" }));
  parser.chunk<string[]>(chunk, parser.stringArrs, (row) => {
    cells += row.length;
    for (const cell of row) length += cell.length;
  });
}
parser?.end();
console.log(`${cells} ${length}`);
