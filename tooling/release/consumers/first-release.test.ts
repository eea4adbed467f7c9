// A program that was written against a release keeps working in every later one.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { project, projectWithEverything, run, workspaceTool } from "./project.js";

const FIRST_RELEASE = "f49c8ef";

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2023", "dom", "dom.asynciterable"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
};
const FILES = {
  "program.ts": readFileSync(join(import.meta.dirname, "programs/first-release.ts"), "utf8"),
  "tsconfig.json": JSON.stringify({ compilerOptions, files: ["program.ts"] }),
};

const projects = { first: "", now: "" };
const clone = join(project(), "clone");
beforeAll(async () => {
  await run(ROOT, "git", ["clone", "--quiet", ".", clone]);
  await run(clone, "git", ["checkout", "--quiet", FIRST_RELEASE]);
  await run(clone, "npm", ["run", "pack"]);
  const tarballs = readdirSync(join(clone, "tarballs")).map((name) =>
    join(clone, "tarballs", name),
  );
  projects.first = project(FILES);
  await run(projects.first, "npm", ["install", ...tarballs]);
  projects.now = await projectWithEverything(FILES);
});

test("a strict program compiles against both, and prints the same", async () => {
  const outputs = [];
  for (const dir of Object.values(projects)) {
    expect(await run(dir, workspaceTool("tsc"), [])).toBe("");
    outputs.push(await run(dir, "node", ["program.js"]));
  }
  expect(outputs[0]).toMatch(/\nthe end\n$/);
  expect(outputs[1]).toBe(outputs[0]);
});

test("every value and type that an entry exported is still there", async () => {
  const imports = readdirSync(join(projects.first, "node_modules/@ft")).flatMap((short) => {
    const dist = join(projects.first, "node_modules/@ft", short, "dist");
    return readdirSync(dist)
      .filter((file) => file.endsWith(".d.ts") && file !== "shared.d.ts")
      .map((file) => {
        const lists = readFileSync(join(dist, file), "utf8").matchAll(
          /^export (?:type )?\{(.*?)\}/gm,
        );
        const names = Array.from(lists, ([, list]) =>
          list.split(",").map((name) => name.trim().split(" ").at(-1)),
        ).flat();
        const entry = file === "index.d.ts" ? short : `${short}/${file.replace(".d.ts", "")}`;
        return `export { ${names.map((name) => `${name} as ${name}_${entry.replace(/\W/g, "_")}`)} } from "@ft/${entry}";`;
      });
  });
  expect(imports).toHaveLength(13);
  writeFileSync(join(projects.now, "names.ts"), imports.join("\n"));
  writeFileSync(
    join(projects.now, "names.json"),
    JSON.stringify({ compilerOptions, files: ["names.ts"] }),
  );
  expect(await run(projects.now, workspaceTool("tsc"), ["-p", "names.json"])).toBe("");
});

test("npm start takes the arguments that it took", async () => {
  const legacy = join(clone, "legacy.txt");
  writeFileSync(legacy, "thé b thé", "latin1");
  for (const args of [[legacy, "windows-1252"], ["-"], [join(ROOT, "LICENSE")]]) {
    const start = (dir) => run(dir, "npm", ["start", "--", ...args], "b a b");
    expect(await start(ROOT)).toBe(await start(clone));
  }
});
