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
    "scanf: @ft/mem,@ft/str",
    "split: @ft/mem",
    "str: @ft/ctype,@ft/mem",
    "vct: @ft/mem,@ft/str",
  ]);
});

test("the root offers every entry as a subpath, and npm can install it", () => {
  const manifest = readFileSync(join(ROOT, "package.json"), "utf8");
  const subpaths = packages.flatMap(({ entries }) => entries.map((entry) => `./${entry}`));
  expect(Object.keys(JSON.parse(manifest).exports).sort()).toEqual(
    [...subpaths, "./package.json"].sort(),
  );
  expect(manifest).not.toContain("workspace:");
});
