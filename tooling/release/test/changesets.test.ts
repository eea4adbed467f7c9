import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";

const folder = join(ROOT, ".changeset");
const released = readdirSync(folder)
  .filter((file) => file.endsWith(".md"))
  .flatMap((file) => readFileSync(join(folder, file), "utf8").match(/(?<=^")@ft\/[\w-]+/gm));

// Changesets does this by itself only for a package that declares the dependency.
test("a package is released with each published one whose code it inlines", () => {
  const behind = packages.filter(({ dir, manifest }) => {
    const inlined = readdirSync(join(dir, "dist/src")).map((short) => `@ft/${short}`);
    const changed = inlined.filter((name) => released.includes(name));
    return !manifest.dependencies && changed.length > 0 && !released.includes(manifest.name);
  });
  expect(behind.map(({ short }) => short)).toEqual([]);
});
