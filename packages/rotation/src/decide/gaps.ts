// Is there a gap? Every `Cause` is made here. `gap.ts` has the words for each.
import { LONGEST_HANDOVER } from "../durations.js";
import type { Cause } from "../gap.js";
import { backdatedSince } from "../rare/backdated.js";
import type { Asking, Entry, Unlisted } from "./entry.js";
import { endOf, isNamedLater, isSince, isStamped, isWellBefore, startOf } from "./order.js";

/** A file is needed, and is denied, damaged or in `.xz`. Test: "a gap for what cannot be read". */
export function unreadableFile({ path }: { path: string }, error: Error): Cause {
  return { kind: "unreadable", path, error };
}

/**
 * No file holds the checkpoint, unless an unreadable one does.
 * Test: "but not in an elder with that header".
 */
export function gapOfLostCheckpoint(unreadable: Unlisted | null): Cause {
  return unreadable ? unreadableFile(unreadable, unreadable.error) : { kind: "lost" };
}

/**
 * With `copytruncate` and `compresscmd xz`, a file that seems too old may hold what came after
 * `time`.
 * Test: "a gap for an unreadable file that is dated before the checkpoint, and born after it".
 */
export function* gapsOfBackdated(files: Entry[], time: number): Asking<Cause[]> {
  const [file] = backdatedSince(files, time);
  if (!file) return [];
  const answer = yield { file, against: null };
  return typeof answer === "string" ? [] : [unreadableFile(file, answer)];
}

/** When a file that is not named in sequence may be the log's all the same. Any one rule will do. */
const SUSPECTS: Record<string, (file: Entry, previous: Entry, next: Entry) => boolean> = {
  // logrotate, when `dateext` is turned on or off. Test: "a gap, if that is surely the log's".
  otherSuffix: (file) => file.relation === "suffixed",
  // Its `renamecopy` keeps a file under this name for a while. Test: "or is waiting to be copied".
  awaitingCopy: (file, _previous, next) => file.path === `${next.path}.tmp`,
  // Its `extension`, once the previous file is gone, so that there is no shape to go by.
  // Test: "or has a number, where no shape is known".
  numbered: (file, previous) => !isStamped(previous) && file.numbers.length > 0,
};

/**
 * What may have come between two generations. `others` are the files that are not named in
 * sequence.
 */
export function* gapsBetween(previous: Entry, next: Entry, others: Entry[]): Asking<Cause[]> {
  // What removed the previous file, such as logrotate's `rotate 1`, may have removed later ones
  // too. Test: "a gap, if it was deleted and an unseen file began long after it".
  const isLate = startOf(next) - endOf(previous) > LONGEST_HANDOVER;
  const gaps: Cause[] =
    previous.presence === "deleted" && !next.isHeld && isLate ? [{ kind: "missed" }] : [];
  for (const file of others) {
    const isSuspect = Object.values(SUSPECTS).some((rule) => rule(file, previous, next));
    const livedBetween =
      startOf(file) >= startOf(previous) &&
      !isSince(endOf(previous), endOf(file)) &&
      endOf(file) <= startOf(next);
    if (
      isSuspect &&
      livedBetween &&
      file.size > 0 &&
      (yield { file, against: "checkpoint" }) !== "same"
    )
      gaps.push({ kind: "unplaced", path: file.path });
  }
  return gaps;
}

/**
 * The files in sequence that the times put before `previous`, though other evidence puts them after
 * it. `time` is the checkpoint's. Test: "a clock that was set back".
 */
export function gapsOfMisdated(
  previous: Entry,
  next: Entry,
  skipped: Entry[],
  time: number,
): Cause[] {
  // It was renamed before it was written, or the next file began while it was still the log.
  const wasSetBack =
    isWellBefore(previous.changed, Math.max(previous.modified, time)) ||
    (isWellBefore(previous.born, time) && isWellBefore(startOf(next), time));
  const isBackdated = (file: Entry): boolean =>
    !file.isCompressed && isWellBefore(file.modified, file.born);
  const isInDoubt = (file: Entry): boolean =>
    wasSetBack
      ? isNamedLater(file, previous) ||
        (file.changed > previous.changed && isWellBefore(file.changed, previous.modified))
      : isNamedLater(file, previous) &&
        file.born > previous.born &&
        isBackdated(file) &&
        !isBackdated(previous);
  return skipped
    .filter((file) => file.size > 0 && file.modified < previous.modified && isInDoubt(file))
    .map(({ path }) => ({ kind: "misdated", path }));
}

/**
 * The gaps before a generation: those that were `decided`, or else one if a generation that was
 * seen at the path `hasMissed` its turn. Test: "a generation that never turned up is one gap".
 */
export function gapsAtStart(decided: Cause[], hasMissed: boolean): Cause[] {
  return hasMissed && decided.length === 0 ? [{ kind: "missed" }] : decided;
}

/** What is known of a generation when its reading ends. */
export interface Ending {
  path: string;
  /** Why its decompression stopped early. */
  damage: Error | null;
  /** Whether it is known to have gone on past what was read. */
  hasUnread: boolean;
  /** Whether it was at the log's path at the last read. */
  wasLive: boolean;
  /** Whether it was truncated with no copy, and what comes next is not in the same file. */
  isCutOff: boolean;
  /** Whether it only seems truncated, because NULs that were read have been written over. */
  isFilled: boolean;
}

/** Test: "the end of a generation". */
export function gapAtEnd(ending: Ending): Cause | null {
  if (ending.damage) return unreadableFile(ending, ending.damage);
  if (ending.isFilled) return { kind: "filled", path: ending.path };
  // `> app.log`, or `copytruncate` with its copy out of sight, while the consumer is behind.
  if (ending.hasUnread) return { kind: "truncated" };
  // With no copy, the end that was read is trusted only if the log goes straight on from it. If the
  // file was wiped under another name, or a later copy comes next, a whole rotation went unseen.
  return ending.wasLive && ending.isCutOff ? { kind: "missed" } : null;
}

/** A ring of names has come round to a file of `size` bytes, which may have been waiting its turn. */
export function gapIfOverwritten(wasOwed: boolean, size: number): Cause | null {
  return wasOwed && size > 0 ? { kind: "missed" } : null;
}

/**
 * An old match grows if the pattern matches several logs.
 * Test: "a file that was left is a gap only if it has grown".
 */
export function gapIfGrown(path: string, sizeWhenLeft: number, size: number): Cause | null {
  return size > sizeWhenLeft ? { kind: "grown", path } : null;
}
