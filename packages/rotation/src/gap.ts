// The causes of a gap, and the words for each. `decide/gaps.ts` says when there is one.

export type Gap = Error & { code: "ERR_FOLLOW_GAP"; path: string };

export type Cause =
  | { kind: "lost" | "truncated" | "missed" }
  | { kind: "unplaced" | "grown" | "misdated" | "filled"; path: string }
  | { kind: "unreadable"; path: string; error: Error };

const ROTATED = "If its old files are in another folder or have other names, pass rotated; if not,";

function explain(cause: Cause): string {
  switch (cause.kind) {
    case "lost":
      return `the checkpoint's place is in none of the log's files, so that file was deleted, moved or truncated. ${ROTATED} keep them for longer`;
    case "truncated":
      return `it was truncated before all of it had been read, and no copy holds the rest. ${ROTATED} rotate it by renaming`;
    case "missed":
      return `a part of it was removed before its turn came. ${ROTATED} read faster, or keep them for longer`;
    case "unplaced":
      return `${cause.path} was written between two of its files, but is not named like them. If it is one of them, pass rotated with a pattern for all`;
    case "grown":
      return `${cause.path} has grown, though a later match is being read. The matches of a pattern are taken for one log; if they are several, follow each file by itself`;
    case "misdated":
      return `${cause.path} was skipped as an earlier file, but may be a later one with the wrong times, as when the clock is set back. If its lines are missing, read it by itself`;
    case "filled":
      return `${cause.path} had NULs in its text when it was read, and they have since been written over. Have its writers append, from one machine`;
    case "unreadable":
      return `${cause.path} cannot be read (${cause.error.message}). To get its lines, mend that and resume from an earlier checkpoint`;
  }
}

/** `path` is the log's, as the caller wrote it. */
export function gapOf(path: string, cause: Cause): Gap {
  const message = `followLines: ${path}: lines may be missing here: ${explain(cause)}`;
  const error = new Error(message, "error" in cause ? { cause: cause.error } : undefined);
  return Object.assign(error, { code: "ERR_FOLLOW_GAP" as const, path });
}
