// A folder's names, and whether they may have changed.
import { fs } from "@ft/input";
import { CLOCK_TICK } from "./clock.js";
import { ifThere } from "./log-file.js";
import { isCoarse } from "./order.js";

/** A change this soon after another may leave the folder's times as they were, which also lag. */
const UNSETTLED_FOR: number = 2 * CLOCK_TICK;
/** How long one listing serves all the followers that a rotation has woken. */
const SHARED_FOR = 50;

/** It differs whenever the folder's names do. It is `null` while they are too new for that. */
export function stampOf(folder: string): string | null {
  const stats = ifThere(() => fs.statSync(folder));
  if (!stats) return "";
  const { ino, mtimeMs, ctimeMs } = stats;
  const isSettled = Date.now() - ctimeMs > (isCoarse(ctimeMs) ? 2000 : UNSETTLED_FOR);
  return isSettled ? `${ino}:${mtimeMs}:${ctimeMs}` : null;
}

/** The stamps of several folders as one. */
export function stampOfAll(folders: string[]): string | null {
  const stamps = folders.map(stampOf);
  return stamps.includes(null) ? null : stamps.join();
}

let latest: { key: string; at: number; names: string[] } | undefined;

export function namesIn(folder: string): string[] {
  const stamp = stampOf(folder);
  const key = `${stamp}:${folder}`;
  if (stamp === null || latest?.key !== key || performance.now() - latest.at > SHARED_FOR) {
    const names = ifThere(() => fs.readdirSync(folder)) ?? [];
    latest = { key, at: performance.now(), names };
  }
  return latest.names;
}
