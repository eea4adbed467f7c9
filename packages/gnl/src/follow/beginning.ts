// Where a follower begins. That is settled at the call, so that "what is new" means new since then.
import type { LineRules } from "../lines/rules.js";
import { type Checkpoint, fingerprintOf } from "./checkpoint.js";
import { startOfLast } from "./last-lines.js";
import {
  checkpointAt,
  closeLog,
  identityOf,
  isSameInode,
  type LogFile,
  markAt,
  openLog,
  openLogIfThere,
} from "./log-file.js";
import { type Restart, restartReason } from "./mark.js";
import { findHolder, type Place } from "./siblings.js";

export interface Beginning {
  /** `null` if the follower must wait for content. */
  place: Place | null;
  checkpoint: Checkpoint;
  /** Set if the content at the path is no longer the checkpoint's. */
  restart: Restart | null;
  /** What the first pull throws. */
  failure: { error: unknown } | null;
}

export interface Wishes {
  resume: Checkpoint | undefined;
  last: number | undefined;
  waitForFile: boolean;
}

/** The place before any line. Every file holds it. */
function nowhere(): Checkpoint {
  const nothing = new Uint8Array(0);
  return {
    ...fingerprintOf({ offset: 0, head: nothing, tail: nothing }),
    encoding: undefined,
    file: "0",
    modified: 0,
  };
}

function resuming(path: string, log: LogFile | null, checkpoint: Checkpoint): Beginning {
  const place = findHolder(path, checkpoint);
  const isLog = place && log && isSameInode(place.file.stats, log.stats);
  const restart = isLog ? null : restartReason(checkpoint.file, log ? identityOf(log.stats) : "");
  return { place, checkpoint, restart, failure: null };
}

function starting(file: LogFile, last: number | undefined, rules: LineRules): Beginning {
  const offset =
    last === undefined
      ? Math.min(rules.cut.start, Number(file.stats.size))
      : startOfLast(file, last, rules);
  const mark = markAt(file, offset);
  const checkpoint = checkpointAt(file, mark, undefined);
  return { place: { file, mark }, checkpoint, restart: null, failure: null };
}

export function beginningOf(
  path: string,
  { resume, last, waitForFile }: Wishes,
  rules: LineRules,
): Beginning {
  let log: LogFile | null = null;
  let beginning: Beginning = {
    place: null,
    checkpoint: resume ?? nowhere(),
    restart: null,
    failure: null,
  };
  try {
    log = waitForFile ? openLogIfThere(path) : openLog(path);
    if (resume) beginning = resuming(path, log, resume);
    else if (log) beginning = starting(log, last, rules);
  } catch (error) {
    beginning.failure = { error };
  }
  if (beginning.place?.file !== log) closeLog(log);
  return beginning;
}
