import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { PNPM, project, run } from "./project.js";

/** What npm itself adds after a script that fails: see .npmrc. */
const NPM_STATUS = String.raw`(\{\s+"error": \{[^}]*\}\s+\}\n)?`;

const clone = join(project(), "clone");
beforeAll(() => run(ROOT, "git", ["clone", "--quiet", ".", clone]));

test("npm start sets up a fresh clone, and leaves stdin and stdout to the program", async () => {
  expect(await run(clone, "npm", ["start", "--", "-"], "b a b\n")).toBe("      2 b\n      1 a\n");
});

test("a relative path is the caller's, and a missing file is one line", async () => {
  const caller = join(clone, "docs");
  writeFileSync(join(caller, "words.txt"), "word");
  expect(await run(caller, "npm", ["start", "--", "words.txt"])).toBe("      1 word\n");
  await expect(run(caller, "npm", ["start", "--", "absent.txt"])).rejects.toThrow(
    new RegExp(`absent.txt\n+top-words: absent.txt: no such file\n\n${NPM_STATUS}$`),
  );
});

test("a second start runs neither pnpm nor Turbo, until a source changes", async () => {
  const start = (path) =>
    run(clone, process.execPath, ["tooling/setup/run.js", "start", "-"], "a", { PATH: path });
  expect(await start("")).toBe("      1 a\n");
  appendFileSync(join(clone, "tooling/examples/src/top-words.ts"), 'console.log("changed");\n');
  expect(await start(process.env.PATH)).toBe("      1 a\nchanged\n");
});

test("npm's own errors show, and an argument may have a space in it", async () => {
  await expect(run(clone, "npm", ["run", "absent"])).rejects.toThrow(/Missing script/);
  writeFileSync(join(clone, "docs/two words.txt"), "word");
  expect(await run(clone, "npm", ["start", "--", "docs/two words.txt"])).toContain("1 word");
});

test("npm test ends with its counts, and fails if a test does", async () => {
  const testing = () => run(clone, "npm", ["test", "--", "lst"]);
  expect(await testing()).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
  appendFileSync(
    join(clone, "packages/lst/test/lst.test.ts"),
    'test("wrong", () => expect(1).toBe(2));\n',
  );
  await expect(testing()).rejects.toThrow(
    new RegExp(`expected 1 to be 2.*\n[1-9]\\d* passed, 1 failed\n${NPM_STATUS}$`, "s"),
  );
});

test("npm test names a package that it does not know, and passes flags to Turbo", async () => {
  await expect(run(clone, "npm", ["test", "--", "splt"])).rejects.toThrow(
    /no package with tests is called "splt". These are: .*split/,
  );
  expect(
    await run(clone, "npm", ["test", "--", "--filter", "@ft/ctype", "--concurrency", "1"]),
  ).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
});

test("npm test has help, and hands what follows a second -- to vitest", async () => {
  expect(await run(clone, "npm", ["test", "--", "--help"])).toMatch(/^Usage: npm test/);
  expect(await run(clone, "npm", ["test", "--", "ctype", "--", "-t", "isdigit"])).toMatch(
    /^[1-9]\d* skipped\n[12] passed, 0 failed\n$/,
  );
});

test.each([
  [
    "a lint error",
    "test/ctype.test.ts",
    "debugger;\n",
    "lint error: see above\n[1-9]\\d* passed, 0",
  ],
  [
    "a type error",
    "src/index.ts",
    'export const a: number = "";\n',
    "type or build error in @ft/ctype.*\n0 passed, 0",
  ],
  [
    "a test file that does not load",
    "test/ctype.test.ts",
    'throw new Error("early");\n',
    "\n0 passed, 1",
  ],
])("npm test fails on %s, and counts only tests", async (_, file, text, ending) => {
  appendFileSync(join(clone, "packages/ctype", file), text);
  onTestFinished(() => run(clone, "git", ["checkout", "packages/ctype"]));
  await expect(run(clone, "npm", ["test", "--", "ctype"])).rejects.toThrow(
    new RegExp(`${ending} failed\n${NPM_STATUS}$`),
  );
});

test("a change in mem reruns its dependents, and no other package", async () => {
  const hashes = async () => {
    const plan = await run(clone, "npx", [
      ...PNPM,
      "exec",
      "turbo",
      "run",
      "test",
      "--filter=./packages/*",
      "--dry=json",
    ]);
    return JSON.parse(plan).tasks.filter(({ task }) => task === "test");
  };
  const before = new Set((await hashes()).map(({ hash }) => hash));
  appendFileSync(join(clone, "packages/mem/src/memchr.ts"), "// changed\n");
  const rerun = (await hashes())
    .filter(({ hash }) => !before.has(hash))
    .map((task) => task.package);
  expect(rerun.sort()).toEqual([
    "@ft/encoding",
    "@ft/gnl",
    "@ft/input",
    "@ft/mem",
    "@ft/rotation",
    "@ft/scanf",
    "@ft/split",
    "@ft/str",
    "@ft/vct",
  ]);
});
