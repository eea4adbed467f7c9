import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";

/** What a program gains from `contents`, minified, with all that it uses. */
function bundleOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  return outputFiles[0].text;
}

const sizeOf = (contents) => gzipSync(bundleOf(contents), { level: 9 }).length;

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

test("isdigit alone is under 450 bytes, and split alone under 3.7 kB", () => {
  expect(sizeOf('export { isdigit } from "@ft/ctype"')).toBeLessThan(450);
  expect(sizeOf('export { split } from "@ft/split"')).toBeLessThan(3700);
});

test("a bundle of readLines alone holds no follower, no unpacking and no async reader", () => {
  const extras = [
    /followLines/,
    /checkpoint/,
    /createInflateRaw/,
    /["'](node:)?zlib["']/,
    /batches/,
  ];
  const [alone, all] = ["{ readLines }", "*"].map((names) =>
    bundleOf(`export ${names} from "@ft/gnl"`),
  );
  expect([
    extras.filter((each) => each.test(alone)),
    extras.filter((each) => each.test(all)),
  ]).toEqual([[], extras]);
});

test("the web entry's reader and stream bundle one engine, and the main entry has the same classes", async () => {
  const [web, main] = ["@ft/gnl/web", "@ft/gnl"].map((entry) =>
    sizeOf(`export { readLinesAsync, LineStream } from "${entry}"`),
  );
  expect(web).toBeLessThanOrEqual(main);
  const { LineError, LineStream } = await import("@ft/gnl/web");
  expect(await import("@ft/gnl")).toMatchObject({ LineError, LineStream });
});
