// Builds the package in the current directory into its dist folder, from the entries of its
// `exports`. tsc checks the types and writes the declarations; the code is bundled from the sources.
import { execSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { bundleCode } from "./code.js";
import { bundleDeclarations } from "./declarations.js";
import { shipSources } from "./sources.js";

interface Manifest {
  exports: Record<string, unknown>;
  dependencies?: Record<string, string>;
}

const DECLARED = ".tsc";
const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entries: string[] = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== "./package.json")
  .map((subpath) => subpath.slice("./".length) || "index");
const dependencies: string[] = Object.keys(manifest.dependencies ?? {});
const { values: flags } = parseArgs({
  options: {
    // Each package or file that a program has to find and load costs it a millisecond or two.
    "inline-dependencies": { type: "boolean" },
    // An entry that must not load the main one, even for the classes that they share.
    standalone: { type: "string" },
  },
});
const imported: string[] = flags["inline-dependencies"] ? [] : dependencies;

for (const folder of ["dist", DECLARED]) rmSync(folder, { recursive: true, force: true });
try {
  execSync(`tsc --emitDeclarationOnly --outDir ${DECLARED}`, { stdio: "inherit" });
} catch {
  // tsc has said what is wrong.
  process.exit(1);
}
await Promise.all(
  entries.map((name) =>
    bundleCode({ name, imported, ownsClasses: name === "index" || name === flags.standalone }),
  ),
);
await bundleDeclarations(entries, dependencies, DECLARED);
shipSources();
rmSync(DECLARED, { recursive: true });
