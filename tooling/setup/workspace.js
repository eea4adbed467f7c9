// This folder runs before any compiler is installed, so it is JavaScript, typed by JSDoc.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {string} */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @type {string} */
const pinnedPnpm = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).packageManager;

/**
 * Runs the pinned pnpm in the root, and exits if it fails. Turbo finds pnpm under npx, which it
 * does not under corepack.
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options] `quiet` leaves stdin alone and prints only on failure.
 * @returns {void}
 */
export function pnpm(args, { quiet = false } = {}) {
  const result = spawnSync(
    "npx",
    ["--yes", "--prefer-offline", "--loglevel=error", pinnedPnpm, ...args],
    {
      cwd: root,
      // INIT_CWD tells prepare.js that this is the workspace's own install.
      env: { ...process.env, INIT_CWD: root, TURBO_TELEMETRY_DISABLED: "1" },
      stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
      maxBuffer: 2 ** 28,
      shell: process.platform === "win32",
    },
  );
  if (result.status === 0) return;
  console.error(`${result.stdout ?? ""}${result.stderr ?? ""}${result.error?.message ?? ""}`);
  console.error(`failed: pnpm ${args.join(" ")}`);
  process.exit(result.status ?? 1);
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
