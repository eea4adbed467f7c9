import { writeSync } from "node:fs";

const all: number[] = [];
for (let i = Number(process.argv[2]); i > 0; i--) all.push(Math.imul(i, 0x9e3779b1) >> 2);
writeSync(1, `${all.join("\n")}\n`);
