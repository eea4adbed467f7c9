// What to read next, or that there is a gap: a pure function of a listing and a checkpoint. A
// file's content is costly to learn, so it is asked for with a `yield`, only where it matters.
import type { Checkpoint } from "../checkpoint.js";
import type { Cause } from "../gap.js";
import { SAMPLE_SIZE } from "../fingerprint.js";
import { haveSameShape, withoutCompression } from "./names.js";
import {
  type Dated,
  endOf,
  isAfter,
  isCoarse,
  isSince,
  isStamped,
  orderOf,
  PROMPTLY,
  startOf,
} from "./order.js";

export interface Entry extends Dated {
  path: string;
  size: number;
  /** Whether it is the very file that the checkpoint was made in. */
  isOwn: boolean;
  /** Whether it was seen at the log's path, and is open and waiting for its turn. */
  isHeld: boolean;
  /** Whether it is at the log's path now. */
  isLive: boolean;
  /** Whether the caller's pattern says that it is the log's. */
  isClaimed: boolean;
  /** An open file may have been moved out of sight, or deleted. Then `path` is where it was. */
  presence: "listed" | "moved" | "deleted";
}

export interface Listing<File extends Entry = Entry> {
  /** Those that are held come in the order in which they were seen. */
  files: File[];
  /** What could not be listed. */
  unlisted: Cause | null;
  /** The digest of the name that the log's path leads to. */
  target: string;
}

/** How a file's content compares with the checkpoint's or another file's, if it has any. */
export interface Question {
  file: Entry;
  against: "checkpoint" | Entry | null;
}

/** "start" is for a file that holds only the start of the other. An error says why it is unreadable. */
export type Answer = "same" | "start" | "different" | "empty" | Error;

export interface Step {
  /** "goOn" has found the checkpoint's place in `file`, and "giveUp" in none. With "begin", `file` comes next. */
  action: "goOn" | "giveUp" | "begin" | "wait";
  file?: Entry;
  gaps?: Cause[];
}

type Asking<Result> = Generator<Question, Result, Answer>;

/** A copy is followed by its truncation within this many milliseconds, if it is a small one. */
const LONGEST_COPY = 5000;

/** Whether the name alone is good evidence. */
const isUnmistakable = ({ isClaimed, relation, isCompressed }: Entry): boolean =>
  isClaimed || relation === "suffixed" || relation === "dated" || (relation === "same" && isCompressed);
const isFamily = (file: Entry): boolean => file.isClaimed || file.relation !== "other";
const isRotatedOut = (file: Entry): boolean => !(file.isOwn || file.isHeld || file.isLive);
const isBornSince = ({ born }: Entry, time: number): boolean => born === 0 || isSince(born, time);
const unreadableFile = ({ path }: Entry, error: Error): Cause => ({
  kind: "unreadable",
  path,
  error,
});
const inOrder = (files: Entry[]): Entry[] => files.toSorted(orderOf(files));

/** Leaves out each `NAME.gz` or `NAME.tmp` that is still being made of `NAME`. */
function withoutHalfCompressed(files: Entry[]): Entry[] {
  const plain = new Map(
    files
      .filter((each) => !each.isCompressed && each.presence === "listed")
      .map((each) => [each.path, each]),
  );
  return files.filter((file) => {
    const original =
      isRotatedOut(file) && plain.get(withoutCompression(file.path).replace(/\.tmp$/, ""));
    if (!original || original === file || file.born < original.born) return true;
    // `shred` empties the original a while before it is removed.
    return original.size === 0 && file.size > 0;
  });
}

/** Leaves out the last files while they are copies of the log, which has not been truncated since. */
function* withoutCopiesOf(live: Entry, files: Entry[]): Asking<Entry[]> {
  for (let count = files.length; count > 0; count--) {
    const file = files[count - 1];
    // Compression may begin within the clock tick in which the log was made.
    const isNewer = file.isCompressed ? startOf(file) >= live.born : startOf(file) > live.born;
    const likeness =
      isNewer && file.relation !== "sibling" ? yield { file, against: live } : "different";
    // A log that was written after the copy and is no longer than it has been filled anew.
    const isCopy =
      likeness === "same"
        ? isSince(file.modified, live.modified)
        : likeness === "start" &&
          (file.size >= SAMPLE_SIZE || live.modified - file.modified < LONGEST_COPY);
    if (!isCopy && likeness !== "empty") return files.slice(0, count);
  }
  return [];
}

/** The copy that holds the checkpoint's content, if the log was emptied and has begun alike again. */
function* copyBeforeRefill(live: Entry, files: Entry[], checkpoint: Checkpoint): Asking<Entry | null> {
  const isCopy = (file: Entry): boolean =>
    isUnmistakable(file) &&
    file.relation !== "sibling" &&
    isSince(startOf(file), checkpoint.time) &&
    isSince(live.modified, startOf(file));
  const copies = yield* withoutCopiesOf(live, inOrder(files.filter(isCopy)));
  if (checkpoint.time === 0 || !copies.some((file) => isAfter(endOf(file), checkpoint.time))) return null;
  for (const file of copies) if ((yield { file, against: "checkpoint" }) === "same") return file;
  return null;
}

/**
 * The last file whose time is before `time`, if it is compressed. It may hold later lines all the same:
 * logrotate gives it the time that the log had when logrotate began, not when it was copied.
 */
function perhapsBackdated(files: Entry[], time: number): Entry[] {
  const last = inOrder(files).findLast((file) => !isAfter(file.modified, time));
  return last?.isCompressed && !isSince(last.modified, time) ? [last] : [];
}

/** The files that may hold a checkpoint's content in place of its own file, the likeliest first. */
function possibleHolders(files: Entry[], checkpoint: Checkpoint): Set<Entry> {
  const { time, offset, headSize, firstSeen } = checkpoint;
  // Any file holds an empty content, and a few bytes may be a header that all of them have.
  if (headSize === 0) return new Set();
  const isLong = offset >= SAMPLE_SIZE;
  const mayBeCopy = (file: Entry): boolean =>
    isUnmistakable(file) || (isFamily(file) && (isLong || isBornSince(file, firstSeen)));
  const family = inOrder(files.filter((file) => isRotatedOut(file) && mayBeCopy(file)));
  const copies = family.filter(
    (file) => isSince(file.modified, time) && (isLong || isBornSince(file, time)),
  );
  return new Set([
    ...copies.filter(isUnmistakable),
    ...copies,
    ...files.filter((file) => file.isHeld && !file.isOwn),
    // `cp` onto an old file leaves it its birth.
    ...family.filter((file) => isUnmistakable(file) && isSince(file.modified, time)),
    // A rename shows in `changed` too, so a short sample needs a birth.
    ...perhapsBackdated(family, time).filter((file) =>
      isSince(isLong ? file.changed : file.born, time),
    ),
    ...family.filter((file) => file.born > time || (isLong && isCoarse(time))).reverse(),
  ]);
}

function* findHolder({ files, unlisted }: Listing, checkpoint: Checkpoint): Asking<Step> {
  let gap: Cause = unlisted ?? { kind: "lost" };
  for (const file of [...files.filter((each) => each.isOwn), ...possibleHolders(files, checkpoint)]) {
    const answer = yield { file, against: "checkpoint" };
    if (answer === "same") {
      const mayBeRefilled = file.isOwn && file.isLive;
      const copy =
        mayBeRefilled && (yield* copyBeforeRefill(file, files.filter(isRotatedOut), checkpoint));
      return { action: "goOn", file: copy || file };
    }
    if (typeof answer !== "string" && gap.kind === "lost") gap = unreadableFile(file, answer);
  }
  // A link that is missing for now may yet show where the files are.
  return files.some((file) => file.isHeld) ? { action: "giveUp", gaps: [gap] } : { action: "wait" };
}

/** The compressed or copied file that has taken an open file's place among the others, or else that file. */
function* standInFor(original: Entry, files: Entry[]): Asking<Entry> {
  const hasPlace = original.presence === "listed" && isFamily(original);
  if (hasPlace || original.isLive || original.isCompressed || original.size === 0) return original;
  // A copy is born with all its text, so it is younger than the time that its gzip is given.
  if (original.born >= original.modified)
    for (const file of perhapsBackdated(files.filter(isFamily), original.born))
      if (isBornSince(file, original.born) && (yield { file, against: original }) === "same")
        return file;
  const mayBeCopy = (file: Entry): boolean =>
    isFamily(file) && isBornSince(file, original.born) && isSince(file.modified, startOf(original));
  const distance = (file: Entry): number => Math.abs(file.modified - original.modified);
  const unreadable: Entry[] = [];
  let partial: Entry | undefined;
  const namesake = files.filter((file) => withoutCompression(file.path) === original.path);
  for (const file of new Set([...namesake, ...inOrder(files)].filter(mayBeCopy))) {
    const likeness = yield { file, against: original };
    if (likeness === "same" && isSince(file.modified, original.modified)) return file;
    // The copy is still being made, or else it, or only its time, is from before the last write.
    const mayBeShort = original.presence !== "deleted" || file.modified <= original.modified;
    if (likeness === "same" || (likeness === "start" && mayBeShort)) partial ??= file;
    // Only its time can speak for it: one that the original had, or else that of a later compression.
    const [early, late] = file.modified < file.born ? [file, original] : [original, file];
    if (typeof likeness !== "string" && file.isCompressed && isSince(late.modified, early.modified))
      unreadable.push(file);
  }
  return partial ?? unreadable.sort((a, b) => distance(a) - distance(b))[0] ?? original;
}

/** As `standInFor`, for the checkpoint's file. Once `shred` has emptied it, only the checkpoint knows its text. */
function* standInForOwn(own: Entry, files: Entry[], checkpoint: Checkpoint): Asking<Entry> {
  if (own.size > 0 || own.isLive || checkpoint.headSize === 0) return yield* standInFor(own, files);
  // A later file with the same text would have been written after this one.
  const mayBeCopy = (file: Entry): boolean =>
    file.isCompressed &&
    isFamily(file) &&
    isBornSince(file, own.born) &&
    isSince(own.modified, file.modified);
  for (const file of inOrder(files.filter(mayBeCopy)).reverse())
    if ((yield { file, against: "checkpoint" }) === "same") return file;
  return own;
}

/** Whether a file is named as one that follows `previous` would be. */
function isOfSequence(file: Entry, previous: Entry | undefined, hasMoved: boolean): boolean {
  if (file.isClaimed) return true;
  // Digits may differ only once a link has moved. Until then 10.0.0.2 is not 10.0.0.1's.
  if (!previous || !isStamped(previous))
    return isUnmistakable(file) || (!previous && hasMoved && file.relation === "sibling");
  const isRelated =
    previous.relation === "sibling" ? isFamily(file) : isStamped(file) && file.relation !== "sibling";
  return isRelated && haveSameShape(file, previous);
}

/** The files that come after `previous`, or else after the checkpoint's time, and before `limit`. */
function between(
  files: Entry[],
  previous: Entry | undefined,
  limit: Entry | undefined,
  { time }: Checkpoint,
): Entry[] {
  const compare = orderOf([...files, ...[previous, limit].filter((each) => each !== undefined)]);
  const isLater = (file: Entry): boolean => {
    if (!previous) return time > 0 && isSince(startOf(file), time) && isAfter(endOf(file), time);
    // What had ended while `previous` was still the log is older, even if it is a copy born later.
    const isTimed = !previous.isCompressed && previous.relation !== "sibling" && !isCoarse(time);
    const isElder = isTimed && !isSince(file.modified, Math.min(time, previous.modified));
    // With no births, a late write to `previous` would make it seem the later of the two.
    const hasOutlived = isTimed && previous.born === 0 && isAfter(file.modified, time);
    return hasOutlived || (!isElder && compare(previous, file) < 0);
  };
  const isEarlier = (file: Entry): boolean => {
    if (!limit) return file.relation !== "sibling" || file.isClaimed;
    return (limit.isLive && file.relation !== "sibling") || compare(file, limit) < 0;
  };
  return files.filter((file) => isLater(file) && isEarlier(file)).sort(compare);
}

/** The files that are not read for their names, but whose whole life fits between two that are. */
function* unplaced(files: Entry[], previous: Entry, next: Entry): Asking<Cause[]> {
  const gaps: Cause[] = [];
  for (const file of files) {
    // logrotate's renamecopy keeps a file under this name for a while.
    const isSuspect =
      file.relation === "suffixed" ||
      file.path === `${next.path}.tmp` ||
      (!isStamped(previous) && file.numbers.length > 0);
    const fits =
      startOf(file) >= startOf(previous) &&
      !isSince(endOf(previous), endOf(file)) &&
      endOf(file) <= startOf(next);
    if (isSuspect && fits && file.size > 0 && (yield { file, against: "checkpoint" }) !== "same")
      gaps.push({ kind: "unplaced", path: file.path });
  }
  return gaps;
}

function* findNext({ files, unlisted, target }: Listing, checkpoint: Checkpoint): Asking<Step> {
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
  const sequence = rest.filter((file) => isOfSequence(file, previous, hasMoved));
  let unseen = between(sequence, previous, limit, checkpoint);
  if (seen?.isLive && seen.isHeld) unseen = yield* withoutCopiesOf(seen, unseen);

  const gaps: Cause[] = unlisted ? [unlisted] : [];
  for (const file of previous ? [] : perhapsBackdated(sequence, checkpoint.time)) {
    const answer = isSince(file.born, checkpoint.time) ? yield { file, against: null } : "different";
    if (typeof answer !== "string") gaps.push(unreadableFile(file, answer));
  }
  let next = seen?.isHeld && seen.size > 0 ? seen : undefined;
  for (const file of unseen) {
    // A backup that was made while the last file was being written holds only the start of that.
    // Within one tick of the clock, only the sizes show that the last file went on after it.
    const mayBeBackup =
      own &&
      !own.isCompressed &&
      !file.isCompressed &&
      (file.modified - own.modified || file.size - own.size) < 0;
    const answer = yield { file, against: mayBeBackup ? own : null };
    if (typeof answer !== "string") gaps.push(unreadableFile(file, answer));
    else if (answer === "different") {
      next = file;
      break;
    }
  }
  if (!next) return { action: "wait" };
  // Whatever removed the last file may have removed the ones after it too.
  const mayHaveLost = previous?.presence === "deleted" && !next.isHeld;
  if (mayHaveLost && startOf(next) - endOf(previous) > PROMPTLY) gaps.push({ kind: "missed" });
  const others = rest.filter((file) => !isOfSequence(file, previous, hasMoved));
  if (previous) gaps.push(...(yield* unplaced(others, previous, next)));
  return { action: "begin", file: next, gaps };
}

export function decide(given: Listing, checkpoint: Checkpoint): Asking<Step> {
  const listing = { ...given, files: withoutHalfCompressed(given.files) };
  return checkpoint.state === "ended" ? findNext(listing, checkpoint) : findHolder(listing, checkpoint);
}
