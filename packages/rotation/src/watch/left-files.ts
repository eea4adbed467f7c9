import type { Checkpoint } from "../checkpoint.js";
import { gapIfGrown } from "../decide/gaps.js";
import { type FileStats, statFile } from "../files/log-file.js";
import type { Cause } from "../gap.js";

interface Left {
  path: string;
  stats: FileStats;
  /** Where its reading ended, if it was read. */
  checkpoint: Checkpoint | undefined;
  isReported?: boolean;
}

const MOST_REMEMBERED = 64;

/** The latest files that a follower has finished or skipped, by their identity. */
export type LeftFiles = Map<string, Left>;

export function leave(
  files: LeftFiles,
  path: string,
  stats: FileStats,
  checkpoint?: Checkpoint,
): void {
  files.delete(stats.identity);
  files.set(stats.identity, { path, stats, checkpoint });
  const [oldest] = files.keys();
  if (files.size > MOST_REMEMBERED) files.delete(oldest);
}

/** With no birth time, a new file may have an old one's identity, so it must be unchanged too. */
export function wasRead(files: LeftFiles, { identity, born, modified }: FileStats): boolean {
  const left = files.get(identity);
  return left?.checkpoint !== undefined && (born > 0 || modified === left.stats.modified);
}

/** A gap for each that has grown since. Each is returned once. */
export function takeGaps(files: LeftFiles): Cause[] {
  return [...files].flatMap(([identity, left]) => {
    const stats = left.isReported ? undefined : statFile(left.path);
    const gap = stats?.identity === identity && gapIfGrown(left.path, left.stats.size, stats.size);
    if (gap) left.isReported = true;
    return gap || [];
  });
}
