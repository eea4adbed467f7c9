// A program that was written against a release keeps working in every later one.
import {
  appendFileSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { project, projectWithEverything, run, workspaceTool } from "./project.js";

const RELEASES = [
  { name: "first-release", commit: "f49c8ef", entryCount: 13, input: "" },
  { name: "second-release", commit: "f4e2d61", entryCount: 15, input: "1 2 three\n" },
  { name: "third-release", commit: "150c41d", entryCount: 16, input: "" },
];

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2023", "dom", "dom.asynciterable"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
};
const FILES = Object.fromEntries(
  [...RELEASES.map(({ name }) => `${name}.ts`), "resume.js"].map((file) => [
    file,
    readFileSync(join(import.meta.dirname, "programs", file), "utf8"),
  ]),
);

function compile(dir, name) {
  writeFileSync(
    join(dir, `${name}.json`),
    JSON.stringify({ compilerOptions, files: [`${name}.ts`] }),
  );
  return run(dir, workspaceTool("tsc"), ["-p", `${name}.json`]);
}

// pnpm's store serves every clone. Turbo's cache is kept, since a release never changes.
const CACHE = { TURBO_CACHE_DIR: join(ROOT, "tooling/release/.tools/turbo") };
const clones = {};
const projects = {};
async function installRelease({ name, commit }) {
  const clone = join(project(), "clone");
  await run(ROOT, "git", ["clone", "--quiet", ".", clone]);
  await run(clone, "git", ["checkout", "--quiet", commit]);
  await run(clone, "npm", ["run", "pack"], "", CACHE);
  const folder = join(clone, "tarballs");
  clones[name] = clone;
  projects[name] = project(FILES);
  await run(projects[name], "npm", [
    "install",
    ...readdirSync(folder).map((file) => join(folder, file)),
  ]);
}

beforeAll(async () => {
  await Promise.all(RELEASES.map(installRelease));
  projects.now = await projectWithEverything(FILES);
});

describe.each(RELEASES)("since $commit", ({ name, entryCount, input }) => {
  test("a strict program compiles against both, and prints the same", async () => {
    const outputs = [];
    for (const dir of [projects[name], projects.now]) {
      expect(await compile(dir, name)).toBe("");
      outputs.push(await run(project(), "node", [join(dir, `${name}.js`)], input));
    }
    expect(outputs[0]).toMatch(/\nthe end\n$/);
    expect(outputs[1]).toBe(outputs[0]);
  });

  test("every value and type that an entry exported is still there", async () => {
    const scope = join(projects[name], "node_modules/@ft");
    const [exports, values] = [[], {}];
    for (const short of readdirSync(scope)) {
      const dist = join(scope, short, "dist");
      for (const file of readdirSync(dist)) {
        if (!file.endsWith(".d.ts") || file.startsWith("shared")) continue;
        const lists = readFileSync(join(dist, file), "utf8").matchAll(
          /^export (?:type )?\{(.*?)\}/gm,
        );
        const names = Array.from(lists, ([, list]) =>
          list.split(",").map((each) => each.trim().split(" ").at(-1)),
        ).flat();
        const entry = file === "index.d.ts" ? short : `${short}/${file.replace(".d.ts", "")}`;
        const renamed = names.map((each) => `${each} as ${each}_${entry.replace(/\W/g, "_")}`);
        exports.push(`export { ${renamed} } from "@ft/${entry}";`);
        values[entry] =
          `...Object.keys(await import("@ft/${entry}")).map((key) => "${entry} " + key)`;
      }
    }
    expect(exports).toHaveLength(entryCount);
    writeFileSync(join(projects.now, "names.ts"), exports.join("\n"));
    expect(await compile(projects.now, "names")).toBe("");

    const lister = `console.log(JSON.stringify([${Object.values(values)}]))`;
    const valuesIn = async (dir) =>
      JSON.parse(await run(dir, "node", ["--input-type=module"], lister));
    expect(await valuesIn(projects.now)).toEqual(
      expect.arrayContaining(await valuesIn(projects[name])),
    );
  });

  test("npm start takes the arguments that it took", async () => {
    const legacy = join(clones[name], "legacy.txt");
    writeFileSync(legacy, "thé b thé", "latin1");
    for (const args of [[legacy, "windows-1252"], ["-"], [join(ROOT, "LICENSE")]]) {
      const start = (dir, env) => run(dir, "npm", ["start", "--", ...args], "b a b", env);
      expect(await start(ROOT)).toBe(await start(clones[name], CACHE));
    }
  });
});

describe.each([
  ["UTF-8", (text) => Buffer.from(text), "", {}],
  ["UTF-16 with a mark", (text) => Buffer.from(text, "utf16le"), "\ufeff", {}],
  ["UTF-16 by name", (text) => Buffer.from(text, "utf16le").swap16(), "", { encoding: "utf-16be" }],
])("a checkpoint in %s,", (_, encode, mark, options) => {
  const numbered = (word, count) => Array.from({ length: count }, (_, i) => `${word} é ${i}`);
  const bytesOf = (lines, first = "") => encode(`${first}${lines.join("\n")}\n`);
  const [OLD, LATE, NEW] = [numbered("old", 400), numbered("late", 3), numbered("new", 3)];

  // After 2 lines it lies within the first kilobyte, by which it knows the file.
  const cases = ["second-release", "third-release"].flatMap((release) =>
    [2, 300, OLD.length].map((count) => [release, count]),
  );
  describe.each(cases)("of the %s, after %i lines,", (release, count) => {
    test.each([
      ["in the same file", null],
      ["after a rename", renameSync],
      ["after a copy and a truncation", copyFileSync],
    ])("resumes %s", async (_, rotate) => {
      const log = join(project(), "app.log");
      const follow = async (dir, lines, more) =>
        JSON.parse(
          await run(dir, "node", [
            "resume.js",
            log,
            `${lines}`,
            JSON.stringify({ ...options, ...more }),
          ]),
        );
      writeFileSync(log, bytesOf(OLD, mark));
      const before = await follow(projects[release], count, { start: 0 });
      expect(before.lines).toEqual(OLD.slice(0, count));

      appendFileSync(log, bytesOf(LATE));
      if (rotate) {
        rotate(log, `${log}.1`);
        writeFileSync(log, bytesOf(NEW, mark));
      }
      const lines = [...OLD.slice(count), ...LATE, ...(rotate ? NEW : [])];
      const after = await follow(projects.now, lines.length, { resume: before.checkpoint });
      expect(after).toMatchObject({ lines, gaps: [] });
    });
  });
});
