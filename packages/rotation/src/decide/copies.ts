// Which copy stands for this file? A generation that is in two files must be read only once.
import type { Checkpoint } from "../checkpoint.js";
import { LONGEST_COPY } from "../durations.js";
import { SAMPLE_SIZE } from "../fingerprint.js";
import { backdatedStandIn } from "../rare/backdated.js";
import { isOriginalShredded, isOwnShredded, standInForShredded } from "../rare/shred.js";
import {
  type Answer,
  type Asking,
  type Entry,
  inOrder,
  isBornSince,
  isFamily,
  isRotatedOut,
  isSibling,
  isUnmistakable,
} from "./entry.js";
import { withoutCompression } from "./names.js";
import { endOf, isAfter, isSince, startOf } from "./order.js";

/** `likeness` is how the content of `file` compares with that of `original`. */
type CopyRules<Name extends string = string> = Record<
  Name,
  (file: Entry, original: Entry, likeness: Answer) => boolean
>;

/** When a file stands for an open one that has lost its name. An earlier rule wins. */
const STAND_INS: CopyRules<"whole" | "partial" | "unreadable"> = {
  // Any rotator that compresses, and logrotate's `renamecopy`.
  // Test: "a file with the same text, and not the whole copy that comes after a partial one".
  whole: (file, original, likeness) =>
    likeness === "same" && isSince(file.modified, original.modified),
  // The copy is still being made, or else it, or only its time, is from before a late write.
  // Test: "a held file, and not its copy".
  partial: (file, original, likeness) =>
    likeness === "same" ||
    (likeness === "start" &&
      (original.presence !== "deleted" || file.modified <= original.modified)),
  // logrotate with `compresscmd xz`. Only the file's time can speak for it: one that the original
  // had, or else that of a later compression. Test: "no gap for its own copy that cannot be read".
  unreadable: (file, original, likeness) => {
    const [early, late] = file.modified < file.born ? [file, original] : [original, file];
    return (
      typeof likeness !== "string" && file.isCompressed && isSince(late.modified, early.modified)
    );
  },
};

/**
 * The compressed or copied file that has taken an open file's place among the others, or else that
 * file.
 */
export function* standInFor(original: Entry, files: Entry[]): Asking<Entry> {
  const hasPlace = original.presence === "listed" && isFamily(original);
  if (hasPlace || original.isLive || original.isCompressed || original.size === 0) return original;
  const backdated = yield* backdatedStandIn(original, files);
  if (backdated) return backdated;

  const mayBeCopy = (file: Entry): boolean =>
    isFamily(file) && isBornSince(file, original.born) && isSince(file.modified, startOf(original));
  const distance = (file: Entry): number => Math.abs(file.modified - original.modified);
  const namesake = files.filter((file) => withoutCompression(file.path) === original.path);
  const unreadable: Entry[] = [];
  let partial: Entry | undefined;
  for (const file of new Set([...namesake, ...inOrder(files)].filter(mayBeCopy))) {
    const likeness = yield { file, against: original };
    if (STAND_INS.whole(file, original, likeness)) return file;
    if (STAND_INS.partial(file, original, likeness)) partial ??= file;
    if (STAND_INS.unreadable(file, original, likeness)) unreadable.push(file);
  }
  return partial ?? unreadable.sort((a, b) => distance(a) - distance(b))[0] ?? original;
}

/** As `standInFor`, for the checkpoint's file. */
export function standInForOwn(own: Entry, files: Entry[], checkpoint: Checkpoint): Asking<Entry> {
  return isOwnShredded(own, checkpoint) ? standInForShredded(own, files) : standInFor(own, files);
}

/** When a file is a copy of the live log, which has not been truncated since. Any one rule will do. */
const COPIES_OF_LIVE: CopyRules = {
  // logrotate's `copy`, or `copytruncate` just before it truncates. A log that was written after
  // the copy and is no longer than it has been filled anew. Test: "the log, and not a copy of it".
  whole: (file, live, likeness) => likeness === "same" && isSince(file.modified, live.modified),
  // The same, with a writer that has gone on. A short copy may be only the header of an earlier
  // generation. Test: "but not if the truncation has yet to come".
  outgrown: (file, live, likeness) =>
    likeness === "start" &&
    (file.size >= SAMPLE_SIZE || live.modified - file.modified < LONGEST_COPY),
  // Any copier, between making the file and its first write.
  // Test: "the log, and not a copy of it that an empty file follows".
  justBegun: (_file, _live, likeness) => likeness === "empty",
};

/** Leaves out the last of `files`, which are in order, while they are copies of the live log. */
export function* withoutCopiesOf(live: Entry, files: Entry[]): Asking<Entry[]> {
  for (let count = files.length; count > 0; count--) {
    const file = files[count - 1];
    // Compression may begin within the clock tick in which the log was made.
    const isNewer = file.isCompressed ? startOf(file) >= live.born : startOf(file) > live.born;
    const likeness = isNewer && !isSibling(file) ? yield { file, against: live } : "different";
    if (!Object.values(COPIES_OF_LIVE).some((rule) => rule(file, live, likeness)))
      return files.slice(0, count);
  }
  return [];
}

/**
 * The copy that holds the checkpoint's generation, if `copytruncate` has emptied the log and the
 * writer has begun it alike again. Test: "is in a copy, if the log has begun alike".
 */
export function* copyBeforeRefill(
  live: Entry,
  files: Entry[],
  { time }: Checkpoint,
): Asking<Entry | null> {
  const isCopy = (file: Entry): boolean =>
    isRotatedOut(file) &&
    isUnmistakable(file) &&
    !isSibling(file) &&
    isSince(startOf(file), time) &&
    isSince(live.modified, startOf(file));
  const copies = yield* withoutCopiesOf(live, inOrder(files.filter(isCopy)));
  if (time === 0 || !copies.some((file) => isAfter(endOf(file), time))) return null;
  for (const file of copies) if ((yield { file, against: "checkpoint" }) === "same") return file;
  return null;
}

/**
 * Leaves out each `NAME.gz` that gzip is still making of `NAME`, and each `NAME.tmp` that the
 * kubelet is. Test: "is not in a file that is half compressed".
 */
export function withoutHalfCompressed(files: Entry[]): Entry[] {
  const plain = new Map(
    files
      .filter((each) => !each.isCompressed && each.presence === "listed")
      .map((each) => [each.path, each]),
  );
  return files.filter((file) => {
    const original =
      isRotatedOut(file) && plain.get(withoutCompression(file.path).replace(/\.tmp$/, ""));
    if (!original || original === file || file.born < original.born) return true;
    return isOriginalShredded(original, file);
  });
}
