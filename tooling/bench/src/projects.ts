// The projects that contestants run in: this one, or a copy that has other versions of our packages.
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const HOME: string = fileURLToPath(new URL("..", import.meta.url));
export const BUILT: string = join(HOME, "dist");
/** What is kept between runs. Git ignores it. */
export const TOOLS: string = join(HOME, ".tools");

/** Copies `BUILT` into `folder`, with our peers and the @ft packages of `project`. Gives the copy. */
export function builtAgainst(project: string, folder: string): string {
  const theirs = resolve(project, "node_modules/@ft");
  if (!existsSync(theirs)) throw new Error(`--against: there is no ${theirs}`);
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(HOME, "node_modules"))) {
    const target = name === "@ft" ? theirs : join(HOME, "node_modules", name);
    symlinkSync(target, join(folder, "node_modules", name));
  }
  for (const name of ["package.json", "dist"]) {
    cpSync(join(HOME, name), join(folder, name), { recursive: true });
  }
  return join(folder, "dist");
}
