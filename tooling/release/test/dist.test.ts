import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { scratch } from "@ft/testing";
import { describe, expect, test } from "vitest";
import { copyBuilt, packages, ROOT } from "../src/packages.js";

const temp = scratch();
const root = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** As text, since the order counts. */
const conditionsFor = (file) =>
  JSON.stringify({
    types: { require: `${file}.d.cts`, default: `${file}.d.ts` },
    "module-sync": `${file}.js`,
    module: `${file}.js`,
    bun: `${file}.js`,
    deno: `${file}.js`,
    require: `${file}.cjs`,
    "node-addons": `${file}.mjs`,
    default: `${file}.js`,
  });

const DECLARED =
  /^(declare \w+ |interface |type | {4}(?:readonly |get |static )?)(\w+)(?:[?(<:]| [={e])/;

describe.each(packages)("the built $short", ({ short, dir, manifest, entries }) => {
  const dist = join(dir, "dist");
  const read = (pattern) =>
    readdirSync(dist)
      .filter((file) => pattern.test(file))
      .map((file) => readFileSync(join(dist, file), "utf8"));
  const code = read(/\.m?js$/).join("\n");
  const commonJs = read(/\.cjs$/).join("\n");

  test("never imports node:process, which makes stdio non-blocking", () => {
    expect(code + commonJs).not.toMatch(/(from ?|require\()['"](node:)?process['"]/);
  });

  test("imports no built-in module, and the CommonJS copy needs no main module to find one", () => {
    expect(code).not.toMatch(/(from ?|import ?\(?)['"]node:/);
    expect(commonJs).not.toContain("mainModule");
  });

  test("is exported as every package is, and by the root in the same way", () => {
    for (const entry of entries) {
      const subpath = `.${entry.slice(short.length)}`;
      const name = subpath.slice(2) || "index";
      expect(JSON.stringify(manifest.exports[subpath])).toBe(conditionsFor(`./dist/${name}`));
      expect(JSON.stringify(root.exports[`./*${subpath.slice(1)}`])).toBe(
        conditionsFor(`./dist/*/${name}`),
      );
    }
    expect([manifest.engines, root.engines]).toEqual(Array(2).fill({ node: ">=20.19" }));
  });

  test("is ASCII, with no indentation and no doc comment", () => {
    expect(code.match(/[^\n -~]|^ +\S|^\/\*\*/gm)).toBeNull();
  });

  test("builds no enum as it loads, and holds no class in a var", () => {
    expect(code.match(/\[[\w$]+\["\w+"\]=\d+\]=|\bvar [\w$]+=class\b/g)).toBeNull();
  });

  test("has no annotation on a statement, of which a bundler would warn", () => {
    expect(code.match(/__PURE__ \*\/(\n|(return|throw|if|const|let|var)\b).*/g)).toBeNull();
  });

  test("has no literal for a Unicode property, whose table would be read as it loads", () => {
    expect((code + commonJs).match(/(?<![`\\])\\p\{\w+\}/g)).toBeNull();
  });

  test("keeps the names of its functions and classes", async () => {
    const functions = Object.entries(await import(manifest.name)).filter(
      ([, value]) => typeof value === "function",
    );
    expect(functions.map(([, { name }]) => name)).toEqual(functions.map(([name]) => name));
  });

  test("maps each declared name and member to itself in the source", () => {
    const maps = read(/\.d\.ts\.map$/).map((json) => new SourceMap(JSON.parse(json)));
    const astray = maps.flatMap((map) =>
      readFileSync(join(dist, map.payload.file), "utf8")
        .split("\n")
        .filter((line, row) => {
          const [, before, name] = DECLARED.exec(line) ?? [];
          if (!name) return false;
          const { originalSource, originalLine, originalColumn } = map.findEntry(
            row,
            before.length,
          );
          const source = readFileSync(join(dist, originalSource), "utf8").split("\n");
          return !source[originalLine].startsWith(name, originalColumn);
        }),
    );
    expect(astray).toEqual([]);
  });

  test("holds every source that its maps name", () => {
    const sources = read(/\.map$/).flatMap((map) => JSON.parse(map).sources);
    expect(sources).not.toEqual([]);
    expect(
      sources.filter((path) => !/^src\/.*\.ts$/.test(path) || !existsSync(join(dist, path))),
    ).toEqual([]);
  });
});

test("gnl's sync entry is one file, and its LineError passes for the main one's", async () => {
  const [main, sync] = [await import("@ft/gnl"), await import("@ft/gnl/sync")];
  const errors = [main, sync].map(({ readLines }) => {
    try {
      return readLines(Uint8Array.of(255, 10)).readLine();
    } catch (error) {
      return error;
    }
  });
  class Special extends main.LineError {}
  const classesOf = (value) =>
    [main.LineError, sync.LineError, Special].map((each) => value instanceof each).join();
  expect([...errors, new Special("", {}), new Error(), null].map(classesOf)).toEqual([
    "true,true,false",
    "true,true,false",
    "true,true,true",
    "false,false,false",
    "false,false,false",
  ]);
  const { dir } = packages.find(({ short }) => short === "gnl");
  expect(readFileSync(join(dir, "dist/sync.js"), "utf8")).not.toMatch(/^import/m);
});

test("code that another commit's build left in dist is not packed", () => {
  const [dir, to] = [temp.path(), temp.path()];
  const current = ["index.js", "index.js.map", "shared.d.ts", "web.cjs", "web.mjs"];
  mkdirSync(join(dir, "dist"), { recursive: true });
  for (const name of [...current, "shared.js", "old.cjs.map"])
    writeFileSync(join(dir, "dist", name), "");
  copyBuilt({ dir, manifest: { exports: { ".": {}, "./web": {} } } }, to);
  expect(readdirSync(to).sort()).toEqual(current);
});
