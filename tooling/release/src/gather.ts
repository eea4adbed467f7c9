// Copies every built package into the root's dist folder, which the `libft/...` subpaths point to.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyBuilt, packages, ROOT } from "./packages.js";

/**
 * At the start of a line, so that the examples in doc comments are left as they are. It also ends
 * its line, so the longer path moves nothing that the maps point to.
 */
const SIBLING = /^((?:import|export)\b.*\bfrom ?|\w+ [\w$]+ = require\()['"]@ft\/([\w-]+)['"]/gm;

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const each of packages) {
  const to = join(ROOT, "dist", each.short);
  copyBuilt(each, to);
  for (const file of readdirSync(to).filter((name) => /\.(c?js|d\.ts)$/.test(name))) {
    const index = file.endsWith(".cjs") ? "index.cjs" : "index.js";
    const code = readFileSync(join(to, file), "utf8");
    writeFileSync(join(to, file), code.replace(SIBLING, `$1"../$2/${index}"`));
  }
}
