import { readLines } from "@ft/gnl/sync";
import { fields } from "@ft/split";
import { strdup } from "@ft/str";

const counts: Map<string, number> = new Map();
for (const line of readLines(process.argv[2])) {
  for (const word of fields(line)) {
    const count = counts.get(word);
    counts.set(count ? word : strdup(word), (count ?? 0) + 1);
  }
}
console.log(`${counts.size} ${[...counts.values()].reduce((sum, count) => sum + count)}`);
