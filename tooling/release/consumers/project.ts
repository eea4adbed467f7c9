import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratch } from "@ft/testing";
import { inject } from "vitest";
import { packages, ROOT } from "../src/packages.js";

const temp = scratch();

export const tarballs = inject("tarballs");
export const entries = packages.flatMap((each) => each.entries);
/** The entries that need no Node. */
export const portableEntries = entries.filter(
  (entry) => !["fd-put", "gnl", "gnl/sync", "printf", "scanf"].includes(entry),
);
export const PNPM = [
  "--yes",
  JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).packageManager,
];

/** A user's shell has none of the settings that npm and pnpm hand to this script. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|userconfig|cache)$)|pnpm_|INIT_CWD|NODE_PATH)/i.test(name),
  ),
);

env.TURBO_TELEMETRY_DISABLED = "1";

/** Runs a command and gives its output. A failure throws with all that it printed. */
export function run(cwd, command, args, input = "", more = {}) {
  return new Promise((resolve, reject) => {
    const child = execFile(
      command,
      args,
      { cwd, env: { ...env, ...more }, maxBuffer: 2 ** 26 },
      (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

function fill(dir, files) {
  mkdirSync(dir, { recursive: true });
  for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files }))
    writeFileSync(join(dir, name), text);
  return dir;
}

/** A new project, outside the workspace, that holds only these files. */
export const project = (files = {}) => fill(temp.path(), files);

export async function projectWithEverything(files) {
  const dir = project(files);
  await run(dir, "npm", ["install", ...Object.values(tarballs)]);
  return dir;
}

/** Installs a runtime or a compiler from npm, once, by itself. Gives the path of its command. */
export async function tool(spec, command) {
  const dir = join(ROOT, "tooling/release/.tools", spec);
  const path = join(dir, "node_modules", command.includes("/") ? "" : ".bin", command);
  // Forced, since a build for Windows says that it is not for this system.
  if (!existsSync(path)) await run(fill(dir, {}), "npm", ["install", "--force", spec]);
  return path;
}

/** Where a program is on PATH. */
export function onPath(name) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`${name} is needed: .ci/run installs it`);
  return found;
}

export const workspaceTool = (command) =>
  [join(ROOT, "tooling/release"), ROOT]
    .map((dir) => join(dir, "node_modules/.bin", command))
    .find(existsSync);
