import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";

/** The bytes that a program gains from `contents`, minified and gzipped, with all that it uses. */
function sizeOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const readme = readFileSync(join(ROOT, "README.md"), "utf8").split("\n");

test.each(packages)(
  "$short is within the budget in the README's table",
  ({ manifest: { name } }) => {
    const row = readme.find((line) => line.startsWith(`| [\`${name}\`]`));
    expect(sizeOf(`export * from "${name}"`)).toBeLessThan(
      1000 * Number(/([\d.]+) kB \|$/.exec(row)[1]),
    );
  },
);

test("isdigit alone is under 400 bytes, and all of split under 4 kB", () => {
  expect(sizeOf('export { isdigit } from "@ft/ctype"')).toBeLessThan(400);
  expect(sizeOf('export * from "@ft/split"')).toBeLessThan(4000);
});
