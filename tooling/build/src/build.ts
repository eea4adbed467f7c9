// Builds the package in the current directory into its dist folder, from the entries of its
// `exports`. tsc checks the types and writes the declarations; the code is bundled from the sources.
import { execSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { type Bundle, bundleCode } from "./code.js";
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
    // An entry that shares its code with the main one, so that a class is the same in both.
    "with-main": { type: "string" },
    // An entry that inlines the dependencies too. Each file that a program loads costs it a millisecond.
    standalone: { type: "string" },
  },
});
const bundles: Bundle[] = entries
  .filter((name) => name !== flags["with-main"])
  .map((name) => ({
    entries: name === "index" && flags["with-main"] ? [name, flags["with-main"]] : [name],
    imported: name === flags.standalone ? [] : dependencies,
  }));

for (const folder of ["dist", DECLARED]) rmSync(folder, { recursive: true, force: true });
try {
  execSync(`tsc --emitDeclarationOnly --outDir ${DECLARED}`, { stdio: "inherit" });
} catch {
  // tsc has said what is wrong.
  process.exit(1);
}
await Promise.all(bundles.map(bundleCode));
await bundleDeclarations(entries, dependencies, DECLARED);
shipSources();
rmSync(DECLARED, { recursive: true });
