// A ring of names, as PostgreSQL's `pg-Mon.log` or `rotatelogs -n`, empties an old match and writes
// it again. Its birth is then that of an earlier generation, and must not decide its place.
import type { Checkpoint } from "../checkpoint.js";
import { CLOCK_TICK, SAME_MOMENT } from "../durations.js";
import { type Dated, isAfter, isCoarse } from "./order.js";

type Match = Dated & { size: number; identity: string };

/** A name with a whole date in it does not come round again. */
const mayBeReused = (file: Match): boolean =>
  file.relation === "sibling" && !file.isCompressed && !file.sortsByDate && file.size > 0;

/** All that is known of a reused file's start is that it was no later than its last write. */
export const asReused = <File extends Dated>(file: File): File => ({
  ...file,
  born: file.born && file.modified,
  isReused: true,
});

/** For a new follower: a match was reused if a later one began and ended before its last write. */
export function withReuseByTimes<File extends Match>(files: File[]): File[] {
  const reused = new Set<File>();
  let firstEnd = Infinity;
  for (const file of files.filter(mayBeReused).sort((a, b) => b.born - a.born)) {
    if (isAfter(file.modified, firstEnd)) reused.add(file);
    firstEnd = Math.min(firstEnd, file.modified);
  }
  return files.map((file) => (reused.has(file) ? asReused(file) : file));
}

/**
 * Gives each match the birth of the generation that it holds now. `own` is the one that still holds
 * the checkpoint's. Tests: "a ring of names", in gnl.
 */
export function withReuseSince<File extends Match>(
  files: File[],
  own: File | undefined,
  { file: identity, time, firstSeen }: Checkpoint,
): File[] {
  if (!own) {
    const hasComeRound = files.some((file) => file.identity === identity);
    return files.map((file) => (hasComeRound && mayBeReused(file) ? asReused(file) : file));
  }
  if (own.relation !== "sibling" || own.isCompressed || own.born === 0) return files;
  // No later generation had begun by then. `firstSeen` was set early by a tick, and rounded down.
  const seen = firstSeen > 0 ? Math.min(firstSeen + CLOCK_TICK + 2, time) : time;
  const began = Math.max(own.born, isCoarse(time) ? 0 : seen);
  // An earlier match that was written before the end of `own` has only had a late writer.
  const isWrittenSince = ({ modified }: File): boolean =>
    modified > own.modified || (modified === own.modified && isAfter(modified, time));
  return files.map((file) => {
    if (file === own) return { ...own, born: began, isReused: began - own.born > SAME_MOMENT };
    return mayBeReused(file) && file.born <= began && isWrittenSince(file) ? asReused(file) : file;
  });
}
