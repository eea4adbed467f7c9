import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";

/**
 * Copies each source that a map in dist names to dist/src/PACKAGE, and points the map there. The
 * folder then works wherever it is put, though the private packages are never installed.
 */
export function shipSources(): void {
  const originals = new Map<string, string>();
  for (const name of readdirSync("dist").filter((file) => file.endsWith(".map"))) {
    const map: { sources: string[] } = JSON.parse(readFileSync(join("dist", name), "utf8"));
    map.sources = map.sources.map((source) => {
      const original = resolve("dist", source);
      const [owner, _src, ...rest] = relative("..", original).split(sep);
      const copy = ["src", owner, ...rest].join("/");
      originals.set(copy, original);
      return copy;
    });
    writeFileSync(join("dist", name), JSON.stringify({ ...map, sourcesContent: undefined }));
  }
  for (const [copy, original] of originals) cpSync(original, join("dist", copy));
}
