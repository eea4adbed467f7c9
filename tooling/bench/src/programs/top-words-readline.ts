import { countByReadline } from "./count-by-readline.js";

const top: [string, number][] = [...(await countByReadline(process.argv[2]))]
  .filter(([word]) => /[\p{L}\p{N}]/u.test(word))
  .sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1))
  .slice(0, 20);
for (const [word, count] of top) console.log(`${String(count).padStart(7)} ${word}`);
