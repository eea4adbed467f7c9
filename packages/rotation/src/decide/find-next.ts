// What comes next? It is the first rotated file between the one that has ended and the first that
// was seen at the log's path since, or else the latter.
import type { Checkpoint } from "../checkpoint.js";
import { standInFor, standInForOwn, withoutCopiesOf } from "./copies.js";
import {
  type Asking,
  type Decision,
  type Entry,
  isFamily,
  isRotatedOut,
  isSibling,
  isUnmistakable,
  type Listing,
} from "./entry.js";
import { gapsBetween, gapsOfBackdated, gapsOfMisdated, unreadableFile } from "./gaps.js";
import { haveSameShape } from "./names.js";
import {
  type Compare,
  endOf,
  isAfter,
  isCoarse,
  isSince,
  isStamped,
  isWellBefore,
  orderOf,
  startOf,
} from "./order.js";

/** The file that has ended, if it is still known, and whether the log's link has moved since. */
interface Naming {
  previous: Entry | undefined;
  hasMoved: boolean;
}

/** When a file is named as one that follows `previous` would be. Any one rule will do. */
const IN_SEQUENCE: Record<string, (file: Entry, naming: Naming) => boolean> = {
  // Any writer, with `rotated` or a `*` in the path. Test: "unless it is claimed".
  claimed: (file) => file.isClaimed,
  // Any rotator that keeps to one way of naming. Test: "a file between".
  sameShape: (file, { previous }) =>
    previous !== undefined &&
    isStamped(previous) &&
    (isSibling(previous) ? isFamily(file) : isStamped(file) && !isSibling(file)) &&
    haveSameShape(file, previous),
  // logrotate, once it has removed the previous file, so that there is no shape to go by.
  // Test: "with no file to go by, what is newer and surely the log's".
  unmistakable: (file, { previous }) => !(previous && isStamped(previous)) && isUnmistakable(file),
  // pino-roll and winston, behind a link. Until that has moved, 10.0.0.2 is not 10.0.0.1's.
  // Test: "a sibling, once the link has moved".
  earlierTarget: (file, { previous, hasMoved }) => !previous && hasMoved && isSibling(file),
};

/** Where the checkpoint's `time` overrules the order of a file and a plain, rotated `previous`. */
const BY_CHECKPOINT: Record<
  "isLater" | "isEarlier",
  (file: Entry, previous: Entry, time: number) => boolean
> = {
  // A late writer on a file system with no birth times makes `previous` seem the later of the two.
  // Test: "with no births, a file that seems older only because of a late write".
  isLater: (file, previous, time) => previous.born === 0 && isAfter(file.modified, time),
  // `copytruncate` makes copies that are born after the log, though they ended while it went on.
  // Test: "not an older copy that was born later".
  isEarlier: (file, previous, time) => !isSince(file.modified, Math.min(time, previous.modified)),
};

function comesAfter(
  file: Entry,
  previous: Entry | undefined,
  time: number,
  compare: Compare,
): boolean {
  if (!previous) return time > 0 && isSince(startOf(file), time) && isAfter(endOf(file), time);
  if (!previous.isCompressed && !isSibling(previous) && !isCoarse(time)) {
    if (BY_CHECKPOINT.isLater(file, previous, time)) return true;
    if (BY_CHECKPOINT.isEarlier(file, previous, time)) return false;
  }
  return compare(previous, file) < 0;
}

/** Every rotated file is older than the live one, but a link's sibling may be its next target. */
function comesBefore(file: Entry, limit: Entry | undefined, compare: Compare): boolean {
  if (!limit) return !isSibling(file) || file.isClaimed;
  return (limit.isLive && !isSibling(file)) || compare(file, limit) < 0;
}

/** The files that come after `previous`, or else after `time`, and before `limit`, in order. */
function between(
  files: Entry[],
  previous: Entry | undefined,
  limit: Entry | undefined,
  time: number,
): Entry[] {
  const compare = orderOf([...files, ...[previous, limit].filter((each) => each !== undefined)]);
  return files
    .filter(
      (file) => comesAfter(file, previous, time, compare) && comesBefore(file, limit, compare),
    )
    .sort(compare);
}

/**
 * A backup, as logrotate's `copy` makes while `own` is being written, holds only the start of that.
 * Within one tick of the clock, only the sizes show that `own` went on after it. Test: "a backup".
 */
const mayBeBackupOf = (own: Entry, file: Entry): boolean =>
  !own.isCompressed &&
  !file.isCompressed &&
  (file.modified - own.modified || file.size - own.size) < 0;

/**
 * A file that was renamed before it began, and not before `previous` ended, only seems the later:
 * it is from before the clock was set back. Test: "a file from before the clock was set back".
 * Only a true birth counts, since a time of writing can be set, and a copy goes by that.
 */
const predatesClockStep = (file: Entry, previous: Entry): boolean =>
  file.born < file.modified &&
  isWellBefore(file.changed, file.born) &&
  !isWellBefore(file.changed, previous.modified);

export function* findNext(
  { files, unlisted, target }: Listing,
  checkpoint: Checkpoint,
): Asking<Decision> {
  const own = files.find((file) => file.isOwn);
  const held = files.filter((file) => file.isHeld);
  const seen =
    held.find((file) => file.size > 0) ?? held.at(-1) ?? files.find((file) => file.isLive);
  let rest = files.filter(isRotatedOut);
  const previous = own && (yield* standInForOwn(own, rest, checkpoint));
  rest = rest.filter((file) => file !== previous);
  const limit = seen && (yield* standInFor(seen, rest));
  rest = rest.filter((file) => file !== limit);

  const hasMoved = checkpoint.target !== undefined && checkpoint.target !== target;
  const isInSequence = (file: Entry): boolean =>
    Object.values(IN_SEQUENCE).some((rule) => rule(file, { previous, hasMoved }));
  const sequence = rest.filter(isInSequence);
  let unseen = between(sequence, previous, limit, checkpoint.time);
  const later = new Set(unseen);
  if (previous) unseen = unseen.filter((file) => !predatesClockStep(file, previous));
  if (seen?.isLive && seen.isHeld) unseen = yield* withoutCopiesOf(seen, unseen);

  const gaps = unlisted ? [unreadableFile(unlisted, unlisted.error)] : [];
  if (!previous) gaps.push(...(yield* gapsOfBackdated(sequence, checkpoint.time)));
  let next = seen?.isHeld && seen.size > 0 ? seen : undefined;
  for (const file of unseen) {
    const answer = yield { file, against: own && mayBeBackupOf(own, file) ? own : null };
    if (typeof answer !== "string") gaps.push(unreadableFile(file, answer));
    if (answer !== "different") continue;
    next = file;
    break;
  }
  if (!next) return { action: "wait" };
  const others = rest.filter((file) => !isInSequence(file));
  if (previous) {
    const skipped = sequence.filter((file) => !later.has(file));
    gaps.push(...(yield* gapsBetween(previous, next, others)));
    gaps.push(...gapsOfMisdated(previous, next, skipped, checkpoint.time));
  }
  return { action: "begin", file: next, gaps };
}
