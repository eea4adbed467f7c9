import { countLines } from "@ft/gnl/sync";

console.log(`${countLines(process.argv[2])}`);
