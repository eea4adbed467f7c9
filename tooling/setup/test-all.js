import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root, tryPnpm } from "./workspace.js";

/** @returns {string[]} Where each workspace package's test run leaves its counts. */
function resultFiles() {
  return ["packages", "tooling"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(root, group, name, "test-results.json")),
  );
}

/**
 * Lints, type-checks, builds and tests. It prints the output of what fails, and then the counts.
 * @param {string[]} args For Turbo.
 * @returns {void}
 */
export function testAll(args) {
  // Turbo restores these for the tests that it has cached.
  for (const file of resultFiles().filter(existsSync)) rmSync(file);
  const tasks = ["lint", "typecheck", "build", "test"];
  const flags = ["--continue=dependencies-successful", "--output-logs=errors-only"];
  const status = tryPnpm(["exec", "turbo", "run", ...tasks, ...flags, ...args], { quiet: true });

  const results = resultFiles()
    .filter(existsSync)
    .map((file) => JSON.parse(readFileSync(file, "utf8")));
  const [passed, failed, skipped] = ["numPassedTests", "numFailedTests", "numPendingTests"].map(
    (count) => results.reduce((sum, result) => sum + result[count], 0),
  );
  if (skipped > 0) console.log(`${skipped} skipped`);
  // A lint, a type check or a build that fails has no test to count.
  console.log(`${passed} passed, ${Math.max(failed, Number(status !== 0))} failed`);
  process.exitCode = status;
}
