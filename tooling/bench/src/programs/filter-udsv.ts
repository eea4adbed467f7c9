import { writeSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import { eachRow } from "./udsv.js";

const kept: string[][] = [];
await eachRow(process.argv[2], (row) => {
  // The header's price is no number, so it is kept too.
  if (!(Number(row[2]) <= 500) && kept.push(row) === 1000) writeSync(1, stringify(kept.splice(0)));
});
writeSync(1, stringify(kept));
