// `shred` writes random bytes over an old file a few times, and then empties it.
import { compressionOf, LF } from "@ft/encoding";
import type { Checkpoint } from "../checkpoint.js";
import { startsAlike } from "../files/compare.js";
import type { LogFile } from "../files/log-file.js";
import { SAMPLE_SIZE } from "../fingerprint.js";

/** How long it may pause between two writes, in milliseconds. */
const LONGEST_SYNC = 5000;

/**
 * Whether a file's head looks like the random bytes that `shred` writes: it has nearly as many
 * different bytes as chance gives, not all ASCII, and if it is the whole file, no newline or NUL at its end.
 */
export function isNoise(head: Uint8Array): boolean {
  return (
    head.some((byte) => byte > 0x7f) &&
    new Set(head).size > 200 * (1 - Math.exp(-head.length / 256)) &&
    (head.length === SAMPLE_SIZE || ![LF, 0].includes(head[head.length - 1]))
  );
}

/**
 * Such a file is waited for, since it ends up empty. One that stays as it is was the log's after
 * all. Random bytes are no sign where the log has them too: in the `live` file, the `lastHead` or
 * the checkpoint's.
 */
export function isBeingShredded(
  file: LogFile,
  live: LogFile | null,
  lastHead: Uint8Array,
  checkpoint: Checkpoint,
): boolean {
  const head = file.sample(0, SAMPLE_SIZE);
  return (
    isNoise(head) &&
    !compressionOf(head, true) &&
    !isNoise(lastHead) &&
    !(checkpoint.headSize > 0 && startsAlike(head, checkpoint)) &&
    !(live && live !== file && isNoise(live.sample(0, SAMPLE_SIZE))) &&
    Math.abs(Date.now() - file.refresh().modified) < LONGEST_SYNC
  );
}
