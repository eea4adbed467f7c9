import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { root, tryPnpm } from "./workspace.js";

const HELP = `Usage: npm test -- [PACKAGE...] [TURBO FLAG...] [-- VITEST ARGUMENT...]

Lints, type-checks, builds and tests. It prints only what fails, and then the counts.

  npm test                          everything
  npm test -- split gnl             those packages
  npm test -- ctype -- -t isdigit   only the tests with that in their names, and no lint
  npm test -- --force               everything, even what has passed unchanged`;

/** @type {Record<string, string>} What it means when a task other than `test` fails. */
const ERRORS = { lint: "lint error", typecheck: "type error", build: "type or build error" };

/**
 * @param {string} path
 * @returns {{ scripts?: { test?: string } } & Record<string, number> | undefined}
 */
function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** @returns {Map<string, string>} Each package that has tests, and where they leave their counts. */
function resultFiles() {
  const files = new Map();
  for (const group of ["packages", "tooling"]) {
    for (const name of readdirSync(join(root, group))) {
      const folder = join(root, group, name);
      if (readJson(join(folder, "package.json"))?.scripts?.test)
        files.set(`@ft/${name}`, join(folder, "test-results.json"));
    }
  }
  return files;
}

/**
 * Turns each package's name into a filter, and leaves Turbo's flags and their values as they are.
 * @param {string[]} args
 * @param {string[]} known
 * @returns {string[]}
 */
function forTurbo(args, known) {
  return args.flatMap((arg, i) => {
    const previous = args[i - 1] ?? "";
    if (arg.startsWith("-") || /^(-F|--filter)$/.test(previous)) return arg;
    const name = arg.startsWith("@ft/") ? arg : `@ft/${arg}`;
    // The lint is a task of the root, which Turbo calls "//".
    if (known.includes(name)) return [`--filter=${name}`, "--filter=//"];
    if (/^-[^=]*$/.test(previous)) return arg;
    const names = known.map((each) => each.slice("@ft/".length)).join(", ");
    console.error(`npm test: no package with tests is called "${arg}". These are: ${names}`);
    return process.exit(2);
  });
}

/**
 * @param {string} output Turbo's.
 * @returns {string[][]} The package and the task of each failure.
 */
function failedTasks(output) {
  const list = /^ *Failed: +(\S+#.*)$/m.exec(stripVTControlCharacters(output))?.[1];
  return list?.split(",").map((id) => id.trim().split("#")) ?? [];
}

/**
 * Lints, type-checks, builds and tests. It prints the output of what fails, and then the counts.
 * @param {string[]} args As in `HELP`.
 * @returns {void}
 */
export function testAll(args) {
  const files = resultFiles();
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (own.includes("--help") || own.includes("-h")) return console.log(HELP);
  const chosen = [...forTurbo(own, [...files.keys()]), ...args.slice(own.length)];
  // Turbo restores these for the tests that it has cached.
  for (const file of files.values()) rmSync(file, { force: true });
  // Turbo hands what follows "--" to every task that is named, and it is meant for vitest.
  const tasks = own === args ? ["lint", "typecheck", "build", "test"] : ["test"];
  const flags = ["--continue=dependencies-successful", "--output-logs=errors-only"];
  const { status, output } = tryPnpm(["exec", "turbo", "run", ...tasks, ...flags, ...chosen], {
    quiet: true,
  });

  const failures = failedTasks(output);
  let [passed, failed, skipped] = [0, 0, 0];
  for (const [name, file] of files) {
    const result = readJson(file);
    // A test file that does not load, or a run that crashes, leaves no failed test to count.
    const hasFailed = failures.some(([owner, task]) => owner === name && task === "test");
    passed += result?.numPassedTests ?? 0;
    failed += result?.numFailedTests || Number(hasFailed);
    skipped += result?.numPendingTests ?? 0;
  }
  for (const [owner, task] of failures) {
    const where = owner === "//" ? "" : ` in ${owner}`;
    const effect = task === "build" ? ", so the tests that need it did not run" : "";
    if (task !== "test") console.log(`${ERRORS[task]}${where}${effect}: see above`);
  }
  if (status !== 0 && failures.length === 0) console.log("Turbo could not run: see above");
  if (skipped > 0) console.log(`${skipped} skipped`);
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = status;
}
