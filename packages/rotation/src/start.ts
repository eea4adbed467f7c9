// Where a follower starts. That is settled at the call, so that "what is new" means new since then.
import type { LineRules } from "../lines/rules.js";
import { type Checkpoint, pointOf } from "./checkpoint.js";
import { now } from "./clock.js";
import { plainContent } from "./content.js";
import type { Place } from "./followed-file.js";
import { startOfLast } from "./last-lines.js";
import { paths } from "./layout.js";
import type { LogFile } from "./log-file.js";
import { withoutPadding } from "./mark.js";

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
  const mark = file.markAt(offset);
  // The file before an empty log may have been written to since that was made.
  const time = size > 0 ? modified : Math.max(modified, now());
  const written = { ...mark, head: withoutPadding(mark.head, offset) };
  return [
    { content: plainContent(file), mark, time },
    pointOf(written, identity, time, now(), paths.basename(file.path)),
  ];
}
