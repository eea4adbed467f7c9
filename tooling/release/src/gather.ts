// Copies every built package into the root's dist folder, which the `libft/...` subpaths point to.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packages, ROOT } from "./packages.js";

/** At the start of a line, so that the examples in doc comments are left as they are. */
const SIBLING_IMPORT = /^((?:import|export) .* from )['"]@ft\/([\w-]+)['"]/gm;

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const { short, dir } of packages) {
  const to = join(ROOT, "dist", short);
  mkdirSync(to, { recursive: true });
  for (const file of readdirSync(join(dir, "dist"))) {
    const code = readFileSync(join(dir, "dist", file), "utf8");
    writeFileSync(join(to, file), code.replace(SIBLING_IMPORT, "$1'../$2/index.js'"));
  }
}
