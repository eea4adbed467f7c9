import { countByReadline } from "./count-by-readline.js";

const counts: Map<string, number> = await countByReadline(process.argv[2]);
console.log(`${counts.size} ${[...counts.values()].reduce((sum, count) => sum + count)}`);
