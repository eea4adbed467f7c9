// Packages that lie side by side in one folder, and import each other by relative paths.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyBuilt, type Package } from "./packages.js";

/**
 * At the start of a line, so that the examples in doc comments are left as they are. It also ends
 * its line, so the longer path moves nothing that the maps point to.
 */
const SIBLING = /^((?:import|export)\b.*\bfrom ?|\w+ [\w$]+ = require\()['"]@ft\/([\w-]+)['"]/gm;

/** Copies a package's built files to `to`. It will find another, such as mem, in `${others}/mem`. */
export function copyLinked(source: Package, to: string, others: string): void {
  copyBuilt(source, to);
  for (const file of readdirSync(to).filter((name) => /\.(c?js|d\.ts)$/.test(name))) {
    const index = file.endsWith(".cjs") ? "index.cjs" : "index.js";
    const code = readFileSync(join(to, file), "utf8");
    writeFileSync(join(to, file), code.replace(SIBLING, `$1"${others}/$2/${index}"`));
  }
}
