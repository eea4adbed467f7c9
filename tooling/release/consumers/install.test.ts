import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";
import { expectDefinitionsToReachSources, expectTracesToReachSources } from "./maps.js";
import {
  entries,
  PNPM,
  project,
  projectWithEverything,
  run,
  tarballs,
  tool,
  workspaceTool,
} from "./project.js";
import { OLDER_NODES } from "./runtimes.js";

/** A program that loads each entry both ways, and prints how many gave the same exports. */
const loader = (specifiers) => `
  import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  let same = 0;
  for (const name of ${JSON.stringify(specifiers)}) {
    const [first, value] = Object.entries(await import(name))[0];
    if (require(name)[first] === value) same++;
  }
  console.log(same);`;

const reader = (from) =>
  `import { readLines } from "${from}"; console.log([...readLines("lines.txt")].join());`;
const LINES = { "lines.txt": "é\r\nb\n" };

describe.each(packages)("the tarball of $short", ({ short, entries: own }) => {
  test.each([
    ["npm", ["install"]],
    ["npx", [...PNPM, "add"]],
  ])("installs alone through %s, for import and require", async (command, args) => {
    const dir = project({
      ...LINES,
      "load.js": loader(own.map((entry) => `@ft/${entry}`)),
      "read.js": reader("@ft/gnl"),
    });
    // Offline, so that a dependency which is not inside the tarball fails.
    await run(dir, command, [...args, "--offline", tarballs[short]]);
    if (command === "npm")
      expect(await run(dir, "npm", ["ls", "--all"])).not.toMatch(/invalid|missing|extraneous/i);
    expect(await run(dir, "node", ["load.js"])).toBe(`${own.length}\n`);
    if (short === "gnl") expect(await run(dir, "node", ["read.js"])).toBe("é,b\n");
  });

  test("holds only what users need", async () => {
    const files = (await run(ROOT, "tar", ["-tzf", tarballs[short]])).trim().split("\n");
    const wanted =
      /^package\/(node_modules\/@ft\/[\w-]+\/)?(package\.json|(README|COOKBOOK|FOLLOWING)\.md|LICENSE|dist\/([\w-]+\.([cm]?js|d\.c?ts)(\.map)?|src\/[\w/-]+(\.generated)?\.ts))$/;
    expect(files.filter((file) => !wanted.test(file))).toEqual([]);
    expect(
      await run(ROOT, "tar", ["--exclude=*/dist/src/*", "-xzOf", tarballs[short]]),
    ).not.toMatch(/workspace:|@ft\/(internal|input)/);
  });

  test("satisfies publint and arethetypeswrong", async () => {
    expect(await run(ROOT, workspaceTool("publint"), ["--strict", tarballs[short]])).toContain(
      "All good",
    );
    await run(ROOT, workspaceTool("attw"), [tarballs[short]]);
  });
});

test("a stack trace and go-to-definition reach the TypeScript", async () => {
  const dir = await projectWithEverything();
  await expectTracesToReachSources(dir, "@ft/");
  await expectDefinitionsToReachSources(dir, "@ft/");
});

test("what would go to a registry has ordinary dependencies", async () => {
  const dir = project();
  await run(join(ROOT, "packages/gnl"), "npx", [...PNPM, "pack", "--out", join(dir, "gnl.tgz")]);
  await run(dir, "tar", ["-xzf", "gnl.tgz"]);
  const manifest = JSON.parse(readFileSync(join(dir, "package/package.json"), "utf8"));
  const range = expect.stringMatching(/^\^\d/);
  expect([manifest.dependencies, manifest.bundleDependencies]).toEqual([
    { "@ft/mem": range, "@ft/str": range },
    undefined,
  ]);
});

test("the last commit installs from its git URL, as typed subpaths with maps", async () => {
  const dir = project({
    ...LINES,
    "load.js": loader(entries.map((entry) => `libft/${entry}`)),
    "read.js": reader("libft/gnl"),
    "use.ts": `${entries.map((entry, i) => `export * as entry${i} from "libft/${entry}";`).join("\n")}
      import { split } from "libft/split";
      // @ts-expect-error
      export const wrong: number[] = split("a", " ");`,
  });
  await run(dir, "npm", ["install", `git+${pathToFileURL(ROOT).href.slice(0, -1)}`]);
  expect(await run(dir, "node", ["load.js"])).toBe(`${entries.length}\n`);
  expect(await run(dir, "node", ["read.js"])).toBe("é,b\n");
  for (const spec of OLDER_NODES) {
    const node = await tool(spec, "node");
    expect(await run(dir, node, ["load.js"])).toBe(`${entries.length}\n`);
    expect(await run(dir, node, ["read.js"])).toBe("é,b\n");
  }
  await run(dir, workspaceTool("tsc"), ["--strict", "--noEmit", "--module", "nodenext", "use.ts"]);
  const requireAll = entries.map((entry) => `require("libft/${entry}");`).join("");
  await run(dir, "node", ["--no-experimental-require-module", "--eval", requireAll]);
  await expectTracesToReachSources(dir, "libft/");
  await expectDefinitionsToReachSources(dir, "libft/");
});
