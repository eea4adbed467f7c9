import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { scratch } from "@ft/testing";
import { transformSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";
import { codeBlocks, compile } from "./examples.js";

const temp = scratch();
const filesIn = (dir, ending) =>
  readdirSync(dir)
    .filter((file) => file.endsWith(ending))
    .map((file) => join(dir, file));
const pages = [
  join(ROOT, "README.md"),
  ...filesIn(join(ROOT, "docs"), ".md"),
  ...packages.flatMap(({ dir }) =>
    filesIn(dir, ".md").filter((path) => !path.endsWith("CHANGELOG.md")),
  ),
];
const declarations = packages.flatMap(({ dir }) => filesIn(join(dir, "dist"), ".d.ts"));

const examples = Object.fromEntries(
  [...pages, ...declarations].flatMap((path) => {
    const text = readFileSync(path, "utf8");
    const blocks = codeBlocks(path.endsWith(".md") ? text : text.replace(/^ *\* ?/gm, ""));
    return blocks.map((code, i) => [`${relative(ROOT, path).replace(/\W/g, "-")}-${i + 1}`, code]);
  }),
);

let run = null;
beforeAll(() => {
  run = compile(temp.dir, examples);
});

test.each(Object.keys(examples))("the example %s compiles, and does what it says", (name) => {
  expect(() => run(name)).not.toThrow();
});

test("every example is written in syntax that Node 20 has", () => {
  const lowered = (code, target) => transformSync(code, { loader: "ts", target }).code;
  const needsLowering = (code) => lowered(code, "node20.19") !== lowered(code, "esnext");
  expect(Object.keys(examples).filter((name) => needsLowering(examples[name]))).toEqual([]);
  expect(needsLowering("using a = b;")).toBe(true);
});

test("the front page's programs are plain JavaScript, and need none of Node's types", () => {
  const programs = codeBlocks(readFileSync(join(ROOT, "README.md"), "utf8"));
  for (const code of programs) transformSync(code, { loader: "js" });
  expect(() => compile(temp.path(), { ...programs }, { types: [] })).not.toThrow();
});

test.each(packages)(
  "the README of $short has an example, and names every export",
  async ({ dir, manifest }) => {
    const readme = readFileSync(join(dir, "README.md"), "utf8");
    expect(codeBlocks(readme.split("\n").slice(0, 40).join("\n"))).not.toEqual([]);
    const names = Object.keys(await import(manifest.name));
    expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(readme))).toEqual([]);
  },
);

test("every relative link leads somewhere", () => {
  const targets = pages.flatMap((path) =>
    Array.from(readFileSync(path, "utf8").matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g), (match) =>
      join(dirname(path), match[1]),
    ),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
