// Where a follower starts. That is settled at the call, so that "what is new" means new since then.
import type { LineRules } from "../lines/rules.js";
import { beforeAnyFile, type Checkpoint, digestOfName, fingerprintOf } from "./checkpoint.js";
import { plainContent } from "./content.js";
import type { Place } from "./followed-file.js";
import { startOfLast } from "./last-lines.js";
import { paths } from "./layout.js";
import { isMissing, type LogFile } from "./log-file.js";
import { withoutPadding } from "./mark.js";
import type { PathWatch } from "./path-watch.js";

export interface StartOptions {
  resume: Checkpoint | undefined;
  last: number | undefined;
  waitForFile: boolean;
}

export interface Start {
  /** `null` if the place has yet to be found, or waited for. */
  place: Place | null;
  point: Checkpoint;
  /** What the first pull throws. */
  failure: { error: unknown } | null;
}

/** The present by the file system's clock, which may be this many milliseconds behind. */
export const now = (): number => Date.now() - 10.5;

function startIn(file: LogFile, last: number | undefined, rules: LineRules): Start {
  const { size, modified, identity } = file.stats;
  const offset =
    last === undefined ? Math.min(rules.cut.start, size) : startOfLast(file, last, rules);
  const mark = file.markAt(offset);
  // The file before an empty log may have been written to since that was made.
  const time = size > 0 ? modified : Math.max(modified, now());
  const print = fingerprintOf({ ...mark, head: withoutPadding(mark.head, offset) });
  return {
    place: { content: plainContent(file), mark, time },
    point: {
      ...print,
      encoding: undefined,
      file: identity,
      time,
      state: "reading",
      firstSeen: now(),
      home: digestOfName(paths.basename(file.path)),
    },
    failure: null,
  };
}

export function findStart(watch: PathWatch, options: StartOptions, rules: LineRules): Start {
  const { resume, last, waitForFile } = options;
  const { live, trouble } = watch;
  const waiting = { place: null, point: resume ?? beforeAnyFile(now()), failure: null };
  // The matches that are passed over now may be the very ones that a checkpoint has yet to read.
  if (resume) watch.left.clear();
  // One who resumes may have come in the middle of a rotation.
  if (trouble)
    return isMissing(trouble.error) && (waitForFile || resume)
      ? waiting
      : { ...waiting, failure: trouble };
  try {
    return resume || !live ? waiting : startIn(live, last, rules);
  } catch (error) {
    return { ...waiting, failure: { error } };
  }
}
