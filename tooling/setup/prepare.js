// npm runs `prepare` when another project installs this repository from git, and then the root's
// subpaths must be built. It also runs on every install inside the workspace, which needs none.
import { realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { build, install, launch, root } from "./workspace.js";

/** @type {string} */
const caller = realpathSync(process.env.INIT_CWD ?? root);

if (!join(caller, sep).startsWith(root)) {
  install();
  build("@ft/release");
  launch("tooling/release/dist/gather.js", []);
}
