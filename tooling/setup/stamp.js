// Tells whether anything has changed since the last build, without starting pnpm or Turbo.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

/** It goes when the installed packages do. */
const STAMP = join(root, "node_modules/.examples-built");
const PASSED_OVER = /^(node_modules|test-results\.json|\..*|.*\.md)$/;
const ROOT_FILES = [
  "package.json",
  "pnpm-lock.yaml",
  "pnpm-workspace.yaml",
  "tsconfig.base.json",
  "turbo.json",
];

/**
 * The size and time of each source, manifest and built file.
 * @param {string} path
 * @returns {string[]}
 */
function describe(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return [`${path} ${stats?.size} ${stats?.mtimeMs}`];
  return readdirSync(path).flatMap((name) =>
    PASSED_OVER.test(name) ? [] : describe(join(path, name)),
  );
}

/** @returns {string} */
function state() {
  const files = [...ROOT_FILES, "packages", "tooling"].flatMap((name) =>
    describe(join(root, name)),
  );
  return createHash("sha1").update(files.join("\n")).digest("hex");
}

/**
 * Runs `build`, unless nothing has changed since it last did.
 * @param {() => void} build
 * @returns {void}
 */
export function unlessFresh(build) {
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === state()) return;
  build();
  writeFileSync(STAMP, state());
}
