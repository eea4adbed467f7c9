// Copies every built package into the root's dist folder, which the `libft/...` subpaths point to.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { packages, ROOT } from "./packages.js";
import { copyLinked } from "./siblings.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
for (const each of packages) copyLinked(each, join(ROOT, "dist", each.short), "..");
