// This folder runs before any compiler is installed, so it is JavaScript, typed by JSDoc.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {string} */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @type {string} */
const pinnedPnpm = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).packageManager;

/**
 * The command that runs npx. On Windows, npx itself needs a shell, which would split arguments at
 * their spaces, so Node is given its script wherever that can be found.
 * @returns {string[]}
 */
function npx() {
  const folders = [
    dirname(process.env.npm_execpath ?? ""),
    join(dirname(process.execPath), "node_modules/npm/bin"),
  ];
  const script = folders.map((folder) => join(folder, "npx-cli.js")).find(existsSync);
  return script ? [process.execPath, script] : ["npx"];
}

/**
 * Runs the pinned pnpm in the root. Turbo finds pnpm under npx, which it does not under corepack.
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options] `quiet` leaves stdin alone and prints only on failure.
 * @returns {{ status: number, output: string }} The output is kept only if it is `quiet`.
 */
export function tryPnpm(args, { quiet = false } = {}) {
  const [command, ...first] = npx();
  const result = spawnSync(
    command,
    [...first, "--yes", "--prefer-offline", "--loglevel=error", pinnedPnpm, ...args],
    {
      cwd: root,
      // INIT_CWD tells prepare.js that this is the workspace's own install.
      env: {
        ...process.env,
        INIT_CWD: root,
        TURBO_TELEMETRY_DISABLED: "1",
        npm_config_json: "false",
      },
      stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
      maxBuffer: 2 ** 28,
    },
  );
  const output = `${result.stdout ?? ""}${result.stderr ?? ""}${result.error?.message ?? ""}`;
  if (result.status !== 0) console.error(`${output}\nfailed: pnpm ${args.join(" ")}`);
  return { status: result.status ?? 1, output };
}

/**
 * As `tryPnpm`, but a failure ends the process.
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options]
 * @returns {void}
 */
export function pnpm(args, options) {
  const { status } = tryPnpm(args, options);
  if (status !== 0) process.exit(status);
}

/** @returns {void} */
export function install() {
  pnpm(["install", "--frozen-lockfile"], { quiet: true });
}

/**
 * Builds a workspace package and what it needs, printing nothing unless that fails.
 * @param {string} name
 * @returns {void}
 */
export function build(name) {
  pnpm(["exec", "turbo", "run", "build", `--filter=${name}...`], { quiet: true });
}

/**
 * Runs a built program in the caller's directory, and exits with its status.
 * @param {string} program Its path from the root.
 * @param {string[]} args
 * @returns {never}
 */
export function launch(program, args) {
  const { status } = spawnSync(process.execPath, [join(root, program), ...args], {
    cwd: process.env.INIT_CWD,
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}
