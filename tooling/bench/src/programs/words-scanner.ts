import { Scanner } from "@ft/scanf";

const counts: Map<string, number> = new Map();
const input: Scanner = new Scanner(process.argv[2]);
while (!input.atEnd()) {
  const word = input.word();
  counts.set(word, (counts.get(word) ?? 0) + 1);
}
console.log(`${counts.size} ${[...counts.values()].reduce((sum, count) => sum + count)}`);
