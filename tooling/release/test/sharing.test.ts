// The cookbook's recipes for sharing a table, on one that is large enough to be cut.
import { execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasProgram, scratch } from "@ft/testing";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { codeBlocks, compile } from "./examples.js";

const { dir } = scratch();
const cookbook = readFileSync(join(ROOT, "packages/gnl/COOKBOOK.md"), "utf8");
const recipeWith = (text) => codeBlocks(cookbook).find((code) => code.includes(text));

const lines = Array.from({ length: 20_000 }, (_, i) => `"thé; no. ${i}";${i % 3}.5\n`);
const expected = `item;price\n${lines.filter((_, i) => i % 3 > 0).join("")}`;

let run = null;
beforeAll(() => {
  run = compile(dir, { pool: recipeWith("Piscina"), filter: recipeWith("process.argv[2] ===") });
  writeFileSync(join(dir, "prices.csv"), `\ufeffitem;price\r\n${lines.join("")}`);
});

function takeOutput() {
  const text = readFileSync(join(dir, "dear.csv"), "utf8");
  rmSync(join(dir, "dear.csv"));
  return text;
}

test("a pool's threads filter a table", () => {
  run("pool");
  expect(takeOutput()).toBe(expected);
});

test.runIf(hasProgram("parallel", /^GNU parallel/))("so do GNU parallel's processes", () => {
  const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
  const env = { ...process.env, PATH, PARALLEL: "--jobs 3", PARALLEL_HOME: dir };
  execSync(/^parallel .*/m.exec(cookbook)[0], { cwd: dir, env, stdio: "pipe" });
  expect(takeOutput()).toBe(expected);
});
