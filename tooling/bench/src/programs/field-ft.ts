import { readLines } from "@ft/gnl/sync";
import { field } from "@ft/split";

let sum = 0;
for (const line of readLines(process.argv[2])) sum += Number(field(line, 2));
console.log(`${sum}`);
