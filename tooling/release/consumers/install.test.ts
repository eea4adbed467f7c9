import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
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

const INSTALLERS = {
  npm: () => ["npm", "install", "--offline"],
  pnpm: () => ["npx", ...PNPM, "add", "--offline"],
  "Yarn 1": async () => [
    await tool("yarn@1.22.22", "yarn"),
    "add",
    "--offline",
    `--cache-folder=${project()}`,
  ],
  Bun: async () => [await tool("bun@1.5.0", "bun"), "add", `--cache-dir=${project()}`],
};
const installers = {};

/** A registry that has nothing, and notes what it is asked for. */
const registry = { url: "", asked: [] };
const server = createServer(({ url }, response) => {
  registry.asked.push(decodeURIComponent(url));
  response.writeHead(404).end();
});

beforeAll(async () => {
  for (const [name, find] of Object.entries(INSTALLERS)) installers[name] = await find();
  await once(server.listen(0, "127.0.0.1"), "listening");
  registry.url = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close());

describe.each(packages)("the tarball of $short", ({ short, entries: own }) => {
  test.each(Object.keys(INSTALLERS))(
    "installs alone through %s, and asks no registry",
    async (name) => {
      const dir = project({
        ...LINES,
        "load.js": loader(own.map((entry) => `@ft/${entry}`)),
        "read.js": reader("@ft/gnl"),
      });
      const [command, ...args] = installers[name];
      await run(dir, command, [...args, tarballs[short], `--registry=${registry.url}`]);
      expect(registry.asked.filter((path) => path.includes("@ft"))).toEqual([]);
      if (name === "npm")
        expect(await run(dir, "npm", ["ls", "--all"])).not.toMatch(/invalid|missing|extraneous/i);
      expect(await run(dir, "node", ["load.js"])).toBe(`${own.length}\n`);
      if (short === "gnl") expect(await run(dir, "node", ["read.js"])).toBe("é,b\n");
    },
  );

  test("holds only what users need", async () => {
    const files = (await run(ROOT, "tar", ["-tzf", tarballs[short]])).trim().split("\n");
    const wanted =
      /^package\/(package\.json|(README|COOKBOOK|FOLLOWING)\.md|LICENSE|dist\/(deps\/[\w-]+\/)?([\w-]+\.([cm]?js|d\.c?ts)(\.map)?|src\/[\w/-]+(\.generated)?\.ts))$/;
    expect(files.filter((file) => !wanted.test(file))).toEqual([]);
    expect(await run(ROOT, "tar", ["--exclude=*/src/*", "-xzOf", tarballs[short]])).not.toMatch(
      /workspace:|@ft\/(internal|input|encoding|rotation)/,
    );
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

test("pnpm, which will not build a git dependency, installs the root's own tarball", async () => {
  const clone = join(project(), "clone");
  await run(ROOT, "git", ["clone", "--quiet", ".", clone]);
  await run(clone, "npm", ["pack"]);
  const dir = project({ ...LINES, "read.js": reader("libft/gnl") });
  await run(dir, "npx", [...PNPM, "add", "--offline", join(clone, "libft-0.1.0.tgz")]);
  expect(await run(dir, "node", ["read.js"])).toBe("é,b\n");
});
