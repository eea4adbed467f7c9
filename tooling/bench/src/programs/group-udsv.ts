import { print, record } from "./group.js";
import { eachRow } from "./udsv.js";

let count = 0;
await eachRow(process.argv[2], (row) => {
  if (count++ > 0) record(row[1], Number(row[2]));
});
print();
