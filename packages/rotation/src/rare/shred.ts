// logrotate's `shred` writes random bytes over an old file a few times, empties it, and removes it.
// All that the package knows of that is here. gnl stages its races in "a file that is shredded".
import { compressionOf, LF } from "@ft/encoding";
import { type Checkpoint, startsAlike } from "../checkpoint.js";
import { type Asking, type Entry, inOrder, isBornSince, isFamily } from "../decide/entry.js";
import { isSince } from "../decide/order.js";
import { LONGEST_SHRED_PAUSE } from "../durations.js";
import type { FileStats, LogFile } from "../files/log-file.js";
import { NO_BYTES, SAMPLE_SIZE } from "../fingerprint.js";

/**
 * Whether a file's head looks like random bytes: it has nearly as many different bytes as chance
 * would put there, not all ASCII, and if it is the whole file, no newline or NUL at its end.
 */
function isNoise(head: Uint8Array): boolean {
  return (
    head.some((byte) => byte > 0x7f) &&
    new Set(head).size > 200 * (1 - Math.exp(-head.length / 256)) &&
    (head.length === SAMPLE_SIZE || ![LF, 0].includes(head[head.length - 1]))
  );
}

/** Remembers what `shred` destroys: the last generation's head, and its file's time. */
export class ShredGuard {
  #head: Uint8Array = NO_BYTES;
  #modified = 0;

  noteRead(head: Uint8Array, modified: number): void {
    this.#head = head;
    this.#modified = modified;
  }

  /**
   * Such a file is waited for, since it ends up empty. One that stays as it is was the log's after
   * all. Random bytes are no sign where the log has them too: in the `live` file, the last
   * generation or the checkpoint's.
   */
  isBeingShredded(file: LogFile, live: LogFile | null, checkpoint: Checkpoint): boolean {
    const head = file.sample(0, SAMPLE_SIZE);
    return (
      isNoise(head) &&
      !compressionOf(head, true) &&
      !isNoise(this.#head) &&
      !(checkpoint.headSize > 0 && startsAlike(head, checkpoint)) &&
      !(live && live !== file && isNoise(live.sample(0, SAMPLE_SIZE))) &&
      Math.abs(Date.now() - file.refresh().modified) < LONGEST_SHRED_PAUSE
    );
  }

  /** Once the file that was read last is emptied, the time of its text keeps it in its place. */
  statsOfOld(stats: FileStats): FileStats {
    return stats.size === 0 ? { ...stats, modified: this.#modified } : stats;
  }
}

/** Whether a held file's replaced `head` was only an earlier pass of `shred`, which is no loss. */
export const wasShredPass = (held: { head: Uint8Array; isOverwritten: boolean }): boolean =>
  held.isOverwritten && isNoise(held.head);

/** Whether `copy` is complete, though its `original` is still there, waiting to be removed. */
export const isOriginalShredded = (original: Entry, copy: Entry): boolean =>
  original.size === 0 && copy.size > 0;

/** Whether the checkpoint's file has lost its text, so that only the checkpoint knows that. */
export const isOwnShredded = (own: Entry, { headSize }: Checkpoint): boolean =>
  own.size === 0 && !own.isLive && headSize > 0;

/**
 * The compressed file that has the text of the checkpoint's shredded file, or else that file.
 * Test: "a shape that the compressed copy of a shredded file shows".
 */
export function* standInForShredded(own: Entry, files: Entry[]): Asking<Entry> {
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
