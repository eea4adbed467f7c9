import { writeFileSync } from "node:fs";
import { readFiles } from "@ft/gnl";

/** The lines of files with these contents, and the code of each error. */
export async function unpacked(...contents) {
  for (const [i, parts] of contents.entries()) writeFileSync(`packed-${i}`, Buffer.concat(parts));
  const reader = readFiles(contents.map((_, i) => `packed-${i}`));
  const items = [];
  for (;;) {
    const item = await reader.readLine().catch((error) => error.code);
    if (item === null) return items;
    items.push(item);
  }
}
