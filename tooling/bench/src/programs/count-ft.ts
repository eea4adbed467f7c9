import { countLines } from "@ft/gnl";

console.log(`${countLines(process.argv[2])}`);
