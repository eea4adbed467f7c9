import { readFileSync } from "node:fs";

let sum = 0;
for (const word of readFileSync(process.argv[2], "utf8").split(/\s+/)) sum += Number(word);
console.log(`${sum}`);
