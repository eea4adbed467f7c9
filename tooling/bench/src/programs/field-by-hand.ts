import { readLines } from "@ft/gnl/sync";

let sum = 0;
for (const line of readLines(process.argv[2])) {
  const start = line.indexOf(" ", line.indexOf(" ") + 1) + 1;
  sum += Number(line.slice(start, line.indexOf(" ", start)));
}
console.log(`${sum}`);
