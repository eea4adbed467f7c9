import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packages } from "../src/packages.js";

describe.each(packages)("the built $short", ({ dir, manifest }) => {
  const dist = join(dir, "dist");
  const read = (pattern) =>
    readdirSync(dist)
      .filter((file) => pattern.test(file))
      .map((file) => readFileSync(join(dist, file), "utf8"));
  const code = read(/\.c?js$/).join("\n");

  test("never imports node:process, which makes stdio non-blocking", () => {
    expect(code).not.toMatch(/(from ?|require\()['"](node:)?process['"]/);
  });

  test("is ASCII, with no indentation and no doc comment", () => {
    expect(code.match(/[^\n -~]|^ +\S|^\/\*\*/gm)).toBeNull();
  });

  test("builds no enum as it loads, and holds no class in a var", () => {
    expect(code.match(/\[[\w$]+\["\w+"\]=\d+\]=|\bvar [\w$]+=class\b/g)).toBeNull();
  });

  test("keeps the names of its functions and classes", async () => {
    const functions = Object.entries(await import(manifest.name)).filter(
      ([, value]) => typeof value === "function",
    );
    expect(functions.map(([, { name }]) => name)).toEqual(functions.map(([name]) => name));
  });

  test("holds every source that its maps name", () => {
    const sources = read(/\.map$/).flatMap((map) => JSON.parse(map).sources);
    expect(sources).not.toEqual([]);
    expect(
      sources.filter((path) => !/^src\/.*\.ts$/.test(path) || !existsSync(join(dist, path))),
    ).toEqual([]);
  });
});
