// Where a follower starts. That is settled at the call, so that "what is new" means new since then.
import { type Checkpoint, checkpointOf, ended, NO_FILE } from "./checkpoint.js";
import { now } from "./durations.js";
import { plainContent } from "./files/content.js";
import { paths } from "./files/layout.js";
import type { LogFile } from "./files/log-file.js";
import { NO_BYTES, withoutPadding } from "./fingerprint.js";
import type { Place } from "./generation-reader.js";

/** The checkpoint of a log that has no file yet. */
export const beforeAnyFile = (): Checkpoint =>
  ended(checkpointOf({ offset: 0, head: NO_BYTES, tail: NO_BYTES }, NO_FILE, now(), 0, ""));

/** The first place in the file that is at the path, and its checkpoint. */
export function startIn(file: LogFile, offsetIn: (file: LogFile) => number): [Place, Checkpoint] {
  const { size, modified, identity } = file.stats;
  const offset = offsetIn(file);
  const fingerprint = file.fingerprintAt(offset);
  // The file before an empty log may have been written to since that was made.
  const time = size > 0 ? modified : Math.max(modified, now());
  const written = { ...fingerprint, head: withoutPadding(fingerprint.head, offset) };
  return [
    { content: plainContent(file), fingerprint, time },
    checkpointOf(written, identity, time, now(), paths.basename(file.path)),
  ];
}
