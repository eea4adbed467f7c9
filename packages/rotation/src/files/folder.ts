// A folder's names, and whether they may have changed.
import { fs } from "@ft/input";
import { isCoarse } from "../decide/order.js";
import { CLOCK_TICK, COARSE_TICK, LISTING_LIFETIME } from "../durations.js";
import { ifThere } from "./log-file.js";

/**
 * A token that differs whenever the folder's names do. It is `null` while they are too new for
 * that.
 */
export function tokenOf(folder: string): string | null {
  const stats = ifThere(() => fs.statSync(folder));
  if (!stats) return "missing";
  const { ino, mtimeMs, ctimeMs } = stats;
  // A change within a tick of another may leave the times as they were, and they lag by a tick too.
  const isSettled = Date.now() - ctimeMs > 2 * (isCoarse(ctimeMs) ? COARSE_TICK : CLOCK_TICK);
  return isSettled ? `${ino}:${mtimeMs}:${ctimeMs}` : null;
}

/** The tokens of several folders as one. */
export function tokenOfAll(folders: string[]): string | null {
  const tokens = folders.map(tokenOf);
  return tokens.includes(null) ? null : tokens.join();
}

let latest: { key: string; at: number; names: string[] } | undefined;

export function namesIn(folder: string): string[] {
  const token = tokenOf(folder);
  const key = `${token}:${folder}`;
  if (token === null || latest?.key !== key || performance.now() - latest.at > LISTING_LIFETIME) {
    const names = ifThere(() => fs.readdirSync(folder)) ?? [];
    latest = { key, at: performance.now(), names };
  }
  return latest.names;
}
