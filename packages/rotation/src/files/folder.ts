// A folder's names, and whether they may have changed.
import { fs } from "@ft/input";
import { CLOCK_TICK } from "../durations.js";
import { ifThere } from "./log-file.js";
import { isCoarse } from "../decide/order.js";

/** A change this soon after another may leave the folder's times as they were, which also lag. */
const UNSETTLED_FOR: number = 2 * CLOCK_TICK;
/** How long one listing serves all the followers that a rotation has woken. */
const SHARED_FOR = 50;

/** It differs whenever the folder's names do. It is `null` while they are too new for that. */
export function tokenOf(folder: string): string | null {
  const stats = ifThere(() => fs.statSync(folder));
  if (!stats) return "";
  const { ino, mtimeMs, ctimeMs } = stats;
  const isSettled = Date.now() - ctimeMs > (isCoarse(ctimeMs) ? 2000 : UNSETTLED_FOR);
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
  if (token === null || latest?.key !== key || performance.now() - latest.at > SHARED_FOR) {
    const names = ifThere(() => fs.readdirSync(folder)) ?? [];
    latest = { key, at: performance.now(), names };
  }
  return latest.names;
}
