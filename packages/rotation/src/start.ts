// Where a follower starts. That is settled at the call, so that "what is new" means new since then.
import type { LineRules } from "../lines/rules.js";
import { type Checkpoint, checkpointOf } from "./checkpoint.js";
import { now } from "./durations.js";
import { plainContent } from "./files/content.js";
import type { Place } from "./generation-reader.js";
import { startOfLast } from "./last-lines.js";
import { paths } from "./files/layout.js";
import type { LogFile } from "./files/log-file.js";
import { withoutPadding } from "./fingerprint.js";

export interface StartOptions {
  resume: Checkpoint | undefined;
  last: number | undefined;
  waitForFile: boolean;
}

/** The place in the file that is at the path, and its checkpoint. */
export function startIn(
  file: LogFile,
  last: number | undefined,
  rules: LineRules,
): [Place, Checkpoint] {
  const { size, modified, identity } = file.stats;
  const offset =
    last === undefined ? Math.min(rules.cut.start, size) : startOfLast(file, last, rules);
  const fingerprint = file.fingerprintAt(offset);
  // The file before an empty log may have been written to since that was made.
  const time = size > 0 ? modified : Math.max(modified, now());
  const written = { ...fingerprint, head: withoutPadding(fingerprint.head, offset) };
  return [
    { content: plainContent(file), fingerprint, time },
    checkpointOf(written, identity, time, now(), paths.basename(file.path)),
  ];
}
