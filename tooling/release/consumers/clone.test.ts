import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { PNPM, project, run } from "./project.js";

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
    /absent.txt\ntop-words: absent.txt: no such file\n\n$/,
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
    "@ft/gnl",
    "@ft/mem",
    "@ft/scanf",
    "@ft/split",
    "@ft/str",
    "@ft/vct",
  ]);
});
