import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";

const COMMENTS = /\/\*\*.*?\*\/|^\/\/# sourceMappingURL=\S*/gms;

// A released name can never be taken back. If this fails, make sure that programs written against
// the old declarations still work, and only then run `npm run api`.
test.each(packages)(
  "the declarations of $short are those in the snapshot",
  async ({ short, dir }) => {
    const files = readdirSync(join(dir, "dist")).filter((file) => file.endsWith(".d.ts"));
    const declarations = files.map((file) => {
      const text = readFileSync(join(dir, "dist", file), "utf8").replace(COMMENTS, "");
      return `// ${file}\n${text.replace(/^\s*\n/gm, "")}`;
    });
    await expect(declarations.join("\n")).toMatchFileSnapshot(`../api/${short}.txt`);
  },
);

test("each package depends on exactly these, and on nothing from outside", () => {
  const graph = packages.flatMap(({ short, manifest }) =>
    manifest.dependencies ? `${short}: ${Object.keys(manifest.dependencies)}` : [],
  );
  expect(graph).toEqual([
    "gnl: @ft/mem,@ft/str",
    "printf: @ft/fd-put",
    "str: @ft/ctype,@ft/mem",
    "vct: @ft/mem,@ft/str",
  ]);
});

test.each(packages)("$short declares just the packages that it imports", ({ dir, manifest }) => {
  const code = readdirSync(join(dir, "dist"))
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(join(dir, "dist", file), "utf8"));
  const imported = new Set(code.join("\n").match(/(?<=^import.*from ?")@ft\/[\w-]+/gm));
  expect([...imported].sort()).toEqual(Object.keys(manifest.dependencies ?? {}));
});

test("the root offers every entry as a subpath, and npm can install it", () => {
  const manifest = readFileSync(join(ROOT, "package.json"), "utf8");
  const patterns = packages.flatMap(({ short, entries }) =>
    entries.map((entry) => `./*${entry.slice(short.length)}`),
  );
  expect(Object.keys(JSON.parse(manifest).exports).sort()).toEqual(
    [...new Set(patterns), "./package.json"].sort(),
  );
  expect(manifest).not.toContain("workspace:");
});
