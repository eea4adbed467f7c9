// Copies every built package into the root's dist folder, which the `libft/...` subpaths point to.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packages, ROOT } from "./packages.js";

/**
 * At the start of a line, so that the examples in doc comments are left as they are. It also ends
 * its line, so the longer path moves nothing that the maps point to.
 */
const SIBLING = /^((?:import|export)\b.*\bfrom ?|\w+ [\w$]+=require\()['"]@ft\/([\w-]+)['"]/gm;

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const { short, dir } of packages) {
  const to = join(ROOT, "dist", short);
  cpSync(join(dir, "dist"), to, { recursive: true });
  for (const file of readdirSync(to).filter((name) => /\.(c?js|d\.ts)$/.test(name))) {
    const index = file.endsWith(".cjs") ? "index.cjs" : "index.js";
    const code = readFileSync(join(to, file), "utf8");
    writeFileSync(join(to, file), code.replace(SIBLING, `$1"../$2/${index}"`));
  }
}
