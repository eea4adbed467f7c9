// A ring of names, as PostgreSQL's `pg-Mon.log` or `rotatelogs -n`, empties an old match and writes
// it again. Its birth is then that of an earlier generation, and must not decide its place.
import type { Checkpoint } from "../checkpoint.js";
import { CLOCK_TICK, SAME_MOMENT } from "../durations.js";
import { type Dated, isAfter, isCoarse, isNamedLater } from "./order.js";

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

/** No later generation than the checkpoint's had begun by then. */
function beginningOf(own: Match, { time, firstSeen }: Checkpoint): number {
  // `firstSeen` was set early by a tick, and rounded down.
  const seen = firstSeen > 0 ? Math.min(firstSeen + CLOCK_TICK + 2, time) : time;
  return Math.max(own.born, isCoarse(time) ? 0 : seen);
}

/** The matches that were there before the checkpoint's generation, by what has happened to them. */
export interface Round<File> {
  /** Reused since, in this order. */
  later: File[];
  earlier: File[];
  /** Written since, though a ring would have come to another first. It may only have grown. */
  outOfTurn: File[];
}

/**
 * A ring goes round in the order of its births, which also places files that were written within
 * one tick. `files` must be all the matches. Test: "whose files are written within one tick".
 */
export function roundAfter<File extends Match>(
  files: File[],
  own: File | undefined,
  checkpoint: Checkpoint | undefined,
): Round<File> {
  if (!own?.born || !checkpoint) return { later: [], earlier: [], outOfTurn: [] };
  const began = beginningOf(own, checkpoint);
  // A writer that names each file anew may see the next one born just before `own`.
  const isNext = (file: File): boolean =>
    file.born <= own.born && own.born - file.born <= SAME_MOMENT && isNamedLater(file, own);
  const byBirth = files
    .filter((file) => file === own || (mayBeReused(file) && file.born < began && !isNext(file)))
    .sort((a, b) => a.born - b.born || Number(isNamedLater(a, b)) - Number(isNamedLater(b, a)));
  const at = byBirth.indexOf(own);
  const ring = [...byBirth.slice(at + 1), ...byBirth.slice(0, at)];
  const older = ring.findIndex((file) => file.modified < own.modified);
  const count = older >= 0 ? older : ring.findLastIndex((file) => file.modified > own.modified) + 1;
  const rest = ring.slice(count);
  return {
    later: ring.slice(0, count),
    earlier: rest.filter((file) => file.modified <= own.modified),
    outOfTurn: rest.filter((file) => file.modified > own.modified),
  };
}

/**
 * Gives each match the birth of the generation that it holds now. `own` is the one that still holds
 * the checkpoint's. Tests: "a ring of names", in gnl.
 */
export function withReuseSince<File extends Match>(
  files: File[],
  own: File | undefined,
  checkpoint: Checkpoint,
): File[] {
  const { file: identity, time } = checkpoint;
  if (!own) {
    const hasComeRound = files.some((file) => file.identity === identity);
    return files.map((file) => (hasComeRound && mayBeReused(file) ? asReused(file) : file));
  }
  if (own.relation !== "sibling" || own.isCompressed || own.born === 0) return files;
  const began = beginningOf(own, checkpoint);
  // An earlier match that was written before the end of `own` has only had a late writer.
  const isWrittenSince = ({ modified }: File): boolean =>
    modified > own.modified || (modified === own.modified && isAfter(modified, time));
  return files.map((file) => {
    if (file === own) return { ...own, born: began, isReused: began - own.born > SAME_MOMENT };
    return mayBeReused(file) && file.born <= began && isWrittenSince(file) ? asReused(file) : file;
  });
}
