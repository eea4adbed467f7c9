// With `copytruncate` and `compress`, logrotate dates the gzip as the log was when logrotate began,
// not when it was copied. So a gzip may hold text that is later than its time.
import type { Checkpoint } from "../checkpoint.js";
import { type Asking, type Entry, inOrder, isBornSince, isFamily } from "../decide/entry.js";
import { isAfter, isSince } from "../decide/order.js";
import { SAMPLE_SIZE } from "../fingerprint.js";

/** The last file whose time is before `time`, if it is compressed. */
function perhapsBackdated(files: Entry[], time: number): Entry[] {
  const last = inOrder(files).findLast((file) => !isAfter(file.modified, time));
  return last?.isCompressed && !isSince(last.modified, time) ? [last] : [];
}

/**
 * The backdated file that may hold the checkpoint. A rename shows in `changed` too, so a short
 * fingerprint needs a birth.
 */
export function backdatedHolders(files: Entry[], { time, offset }: Checkpoint): Entry[] {
  return perhapsBackdated(files, time).filter((file) =>
    isSince(offset >= SAMPLE_SIZE ? file.changed : file.born, time),
  );
}

/** The backdated file that was made after `time`, and so may hold text from after it. */
export function backdatedSince(files: Entry[], time: number): Entry[] {
  return perhapsBackdated(files, time).filter((file) => isSince(file.born, time));
}

/**
 * The gzip of a copy. A copy is born with all its text, so it is younger than its gzip's time.
 * Test: "a file with the text of a copy, whose own gzip is dated before it".
 */
export function* backdatedStandIn(copy: Entry, files: Entry[]): Asking<Entry | undefined> {
  if (copy.born < copy.modified) return undefined;
  for (const file of perhapsBackdated(files.filter(isFamily), copy.born))
    if (isBornSince(file, copy.born) && (yield { file, against: copy }) === "same") return file;
  return undefined;
}
