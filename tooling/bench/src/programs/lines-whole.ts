import { readFileSync } from "node:fs";

const lines: string[] = readFileSync(process.argv[2], "utf8").split("\n");
let length = 0;
for (const line of lines) length += line.length;
console.log(`${lines.length - 1} ${length}`);
