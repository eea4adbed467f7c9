import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

export async function countByReadline(path: string): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const lines = createInterface({ input: createReadStream(path), crlfDelay: Infinity });
  lines.on("line", (line) => {
    for (const word of line.match(/\S+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  });
  await once(lines, "close");
  return counts;
}
