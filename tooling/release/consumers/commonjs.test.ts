// Jest, `tsc --module node16` and Node 21 to 22.11 need CommonJS. All else must get only the ES modules.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { entries, projectWithEverything, run, tool, workspaceTool } from "./project.js";
import { OLDER_NODES } from "./runtimes.js";

const JEST_TESTS = `
  const { appendFileSync, writeFileSync } = require("node:fs");
  const { gzipSync } = require("node:zlib");
  const names = require("./names.json");
  const path = require("node:path").basename(__filename) + ".log";

  test.each(Object.keys(names))("%s has what import gives", (name) => {
    expect(Object.keys(require(name)).sort()).toEqual(names[name]);
  });
  test("text and bytes", () => {
    const { decode, encode } = require("@ft/str");
    expect(decode(encode("é".repeat(999)))).toBe("é".repeat(999));
    expect(require("@ft/split").split("a é", " ")).toEqual(["a", "é"]);
    expect(require("@ft/printf").sprintf("%s %.1f", encode("é"), 2)).toBe("é 2.0");
    expect(new (require("@ft/scanf").Scanner)(encode("1 é")).scanf("%d %s")).toEqual([1, "é"]);
  });
  test("files", async () => {
    const gnl = require("@ft/gnl");
    writeFileSync(path, "é\\n".repeat(500000));
    expect([gnl.countLines(path), [...gnl.readLines(path)].at(-1)]).toEqual([500000, "é"]);
    expect(() => [...gnl.readLines(Uint8Array.of(255, 10))]).toThrow(require("@ft/gnl/web").LineError);
    expect(() => [...gnl.readLines("absent")]).toThrow("ENOENT");
    const follower = gnl.followLines(path, { last: 1, pollInterval: 10 });
    expect(await follower.readLine()).toBe("é");
    appendFileSync(path, "more\\n");
    expect(await follower.readLine()).toBe("more");
    await follower.close();
    writeFileSync(path, gzipSync("packed\\n"));
    const lines = [];
    for await (const line of gnl.readFiles([path])) lines.push(line);
    expect(lines).toEqual(["packed"]);
  });
  test("a Blob, which under jsdom has no stream and no arrayBuffer", async () => {
    const { readLinesAsync } = require("@ft/gnl/web");
    const parts = ["é\\n".repeat(200000), "end"];
    const file = typeof window === "object" ? new File(parts, "a.log") : new Blob(parts);
    let count = 0;
    for await (const lines of readLinesAsync(file).batches()) count += lines.length;
    expect([count, await readLinesAsync(file, { last: 1 }).readLine()]).toEqual([200001, "end"]);
  });
  test("streams", async () => {
    const { readable, writable } = new (require("@ft/gnl/web").LineStream)();
    writable.getWriter().write("a\\n");
    expect((await readable.getReader().read()).value).toBe("a");
  });`;

const NODES = ["node@20.19.0", "node@22.2.0", "node@22.23.3"];
const specifiers = entries.map((entry) => `@ft/${entry}`);
const FILES = {
  "package.json": "{}",
  "node.test.js": JEST_TESTS,
  // In two parts, or vitest would take the pragma for its own.
  "jsdom.test.js": `/** @jest-${"environment"} jsdom */${JEST_TESTS}`,
  "names.mjs": `const names = {};
    for (const name of ${JSON.stringify(specifiers)}) names[name] = Object.keys(await import(name));
    console.log(JSON.stringify(names));`,
  "use.ts": `${specifiers.map((name, i) => `export * as entry${i} from "${name}";`).join("\n")}
    import { sprintf } from "@ft/printf";
    import { Vector } from "@ft/vct";
    export const vector: Vector = new Vector();
    // @ts-expect-error
    export const wrong = () => sprintf("%d", "x");
    console.log(sprintf("%03d", 7));`,
  "mixed.mts": `import { Vector } from "@ft/vct";
    import { vector } from "./use.js";
    const same: Vector = vector;
    console.log(same instanceof Vector);`,
  "imports.mjs": `import { readLines } from "@ft/gnl";
    test("reads", () => expect([...readLines("package.json")][0]).toMatch(/^{/));`,
  "errors.mjs": `import { createRequire } from "node:module";
    const names = ["@ft/gnl", "@ft/gnl/sync", "@ft/gnl/web"];
    const loaded = names.map((name) => createRequire(import.meta.url)(name));
    for (const name of names) loaded.push(await import(name));
    const errors = await Promise.all(loaded.map(async (gnl) =>
      (gnl.readLines ?? gnl.readLinesAsync)(Uint8Array.of(255, 10)).readLine()
    ).map((line) => line.catch((error) => error)));
    console.log(errors.flatMap((error) => loaded.filter((gnl) => error instanceof gnl.LineError)).length);`,
  "count.mjs": 'import { countLines } from "@ft/gnl"; console.log(countLines("count.mjs"));',
  "unpack.mjs": `import { writeFileSync } from "node:fs";
    import { gzipSync } from "node:zlib";
    import { readFiles } from "@ft/gnl";
    writeFileSync("a.gz", gzipSync("a"));
    (async () => { for await (const line of readFiles(["a.gz"])) console.log(line); })();`,
  "required.cjs": 'exports.Required = require("@ft/vct").Vector;',
  "both.mjs": `import { Vector } from "@ft/vct";
    import required from "./required.cjs";
    console.log(String(required.Required === Vector));`,
};

let dir = "";
beforeAll(async () => {
  dir = await projectWithEverything(FILES);
  writeFileSync(join(dir, "names.json"), await run(dir, "node", ["names.mjs"]));
});

describe.each(["29.7.0", "30.5.2"])("Jest %s, with no configuration,", (version) => {
  beforeAll(() =>
    run(dir, "npm", [
      "install",
      "--prefer-offline",
      `jest@${version}`,
      `jest-environment-jsdom@~${version.replace(/\d+$/, "0")}`,
    ]),
  );

  test.each(NODES)("runs every entry on %s", async (spec) => {
    const args = ["node_modules/jest/bin/jest.js", "--json", "--runInBand"];
    expect(JSON.parse(await run(dir, await tool(spec, "node"), args))).toMatchObject({
      numPassedTests: 2 * (entries.length + 4),
      success: true,
    });
  });

  // Jest 30 takes the ES module whatever the Node, and that needs `process.getBuiltinModule`.
  const importing = version.startsWith("29")
    ? NODES
    : NODES.filter((spec) => spec !== "node@22.2.0");
  test.each(importing)("imports as an ES module on %s", async (spec) => {
    const jest = [
      "node_modules/jest/bin/jest.js",
      "--json",
      "--testMatch",
      "<rootDir>/imports.mjs",
    ];
    const output = await run(dir, await tool(spec, "node"), ["--experimental-vm-modules", ...jest]);
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 1, success: true });
  });
});

test.each([
  ["5", () => tool("typescript@5.9.3", "tsc")],
  ["7", () => workspaceTool("tsc")],
])("TypeScript %s compiles CommonJS under node16, with the types of import", async (_, tsc) => {
  const flags = ["--strict", "--module", "node16", "--target", "es2022"];
  expect(await run(dir, await tsc(), [...flags, "use.ts", "mixed.mts"])).toBe("");
  expect(await run(dir, "node", ["mixed.mjs"])).toBe("007\ntrue\n");
});

test.each(OLDER_NODES)("import gives the same names on %s", async (spec) => {
  expect(await run(dir, await tool(spec, "node"), ["names.mjs"])).toBe(
    readFileSync(join(dir, "names.json"), "utf8"),
  );
});

test.each(NODES)("a LineError of any entry is every entry's on %s", async (spec) => {
  expect(await run(dir, await tool(spec, "node"), ["errors.mjs"])).toBe("36\n");
});

describe("a bundle for Node", () => {
  const bundle = (options) =>
    buildSync({
      absWorkingDir: dir,
      entryPoints: ["count.mjs"],
      outfile: "bundle.cjs",
      bundle: true,
      platform: "node",
      metafile: true,
      ...options,
    }).metafile;

  test.each([{}, { conditions: ["custom"] }])("is made of the ES module, given %j", (options) => {
    const inputs = Object.keys(bundle(options).inputs);
    expect(inputs).toContain("node_modules/@ft/gnl/dist/index.js");
    const others = inputs.filter((path) => !/^node_modules\/@ft\/gnl\/dist\/.*\.js$/.test(path));
    expect(others).toEqual(["count.mjs"]);
  });

  test.each(OLDER_NODES)("reads files on %s, as CommonJS", async (spec) => {
    bundle({ format: "cjs" });
    expect(await run(dir, await tool(spec, "node"), ["bundle.cjs"])).toBe("1\n");
  });

  test.each(OLDER_NODES)("unpacks gzip on %s, as CommonJS", async (spec) => {
    bundle({ format: "cjs", entryPoints: ["unpack.mjs"] });
    expect(await run(dir, await tool(spec, "node"), ["bundle.cjs"])).toBe("a\n");
  });
});

describe("require and import share one instance", () => {
  test.each([...new Set([...NODES, ...OLDER_NODES])])("on %s", async (spec) => {
    expect(await run(dir, await tool(spec, "node"), ["both.mjs"])).toBe("true\n");
  });

  test.each(["node", "browser"])("in a bundle for %s", async (platform) => {
    const outfile = join(dir, "bundle.mjs");
    buildSync({
      entryPoints: [join(dir, "both.mjs")],
      bundle: true,
      format: "esm",
      platform,
      outfile,
    });
    expect(await run(dir, "node", [outfile])).toBe("true\n");
  });
});
