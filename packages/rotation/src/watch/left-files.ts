import { type Checkpoint, checkpointOf, digest, startsAlike } from "../checkpoint.js";
import { gapIfGrown, gapIfOverwritten } from "../decide/gaps.js";
import { briefly, type FileStats, type LogFile, statFile } from "../files/log-file.js";
import { withoutPadding } from "../fingerprint.js";
import type { Cause } from "../gap.js";

interface Left {
  path: string;
  /** From when it was left. */
  stats: FileStats;
  /** From when it was last compared with `end`. */
  compared: FileStats;
  /** The end of the text that it had, unless that could not be read. */
  end: Checkpoint | undefined;
  /** "owed" was skipped at a resume, and has yet to be read. */
  state: "read" | "skipped" | "owed";
  /** Whether its growth is no news. */
  isReported: boolean;
}

/** A left file that has been written to since. */
export interface Change {
  path: string;
  stats: FileStats;
  hasOtherText: boolean;
  gap: Cause | null;
}

const MOST_REMEMBERED = 64;

/** Whether the file at `path` has the checkpoint's fingerprint, or `undefined` if it is unreadable. */
export function holdsCheckpoint(path: string, checkpoint: Checkpoint): boolean | undefined {
  return briefly(path, (file) => {
    const { head, tail } = file.fingerprintAt(checkpoint.offset);
    return startsAlike(head, checkpoint) && digest(tail) === checkpoint.tail;
  });
}

function endOfText(file: LogFile): Checkpoint {
  const { size, identity, modified } = file.stats;
  const { head, tail } = file.fingerprintAt(size);
  // NULs at the end may yet be written over, so then only the head counts.
  const end = tail.at(-1) === 0 ? file.fingerprintAt(0) : { offset: size, tail };
  return checkpointOf({ ...end, head: withoutPadding(head) }, identity, modified, 0, "");
}

/** The files that a follower has finished or skipped, by their identity, the oldest first. */
export class LeftFiles {
  readonly #files: Map<string, Left> = new Map();
  readonly #areMatches: boolean;

  /** It remembers the latest files, and a pattern's matches for as long as they are there. */
  constructor(areMatches: boolean) {
    this.#areMatches = areMatches;
  }

  has({ identity }: FileStats): boolean {
    return this.#files.has(identity);
  }

  forget({ identity }: FileStats): void {
    this.#files.delete(identity);
  }

  addRead(path: string, stats: FileStats, end: Checkpoint): void {
    this.#add({ path, stats, compared: stats, end, state: "read", isReported: false });
  }

  /** A follower that resumes cannot know how long a match was when it was left, if it ever was. */
  addSkipped(path: string, stats: FileStats, resume?: { isOwed: boolean }): void {
    const end = briefly(path, endOfText);
    const state = resume?.isOwed ? "owed" : "skipped";
    this.#add({ path, stats, compared: stats, end, state, isReported: resume !== undefined });
  }

  /** Where its reading ended, if it was read. */
  checkpointIn({ identity }: FileStats): Checkpoint | undefined {
    const left = this.#files.get(identity);
    return left?.state === "read" ? left.end : undefined;
  }

  wasSkipped({ identity }: FileStats): boolean {
    return this.#files.get(identity)?.state === "skipped";
  }

  /** With no birth time, a new file may have an old one's identity, so it must be unchanged too. */
  wasRead({ identity, born, modified }: FileStats): boolean {
    const left = this.#files.get(identity);
    return left?.state === "read" && (born > 0 || modified === left.stats.modified);
  }

  /** A cheap look at the two likeliest: the oldest is next in a ring, and the latest may go on. */
  mayHaveChanged(): boolean {
    const all = [...this.#files.values()];
    return [...all.slice(0, 1), ...all.slice(1).slice(-1)].some((left) => {
      const stats = statFile(left.path);
      return stats?.identity === left.stats.identity && isChanged(left, stats);
    });
  }

  /** Each change is returned once. */
  takeChanges(): Change[] {
    const changes: [Left, Change][] = [];
    for (const left of this.#files.values()) {
      const stats = statFile(left.path);
      if (stats?.identity === left.stats.identity) {
        if (isChanged(left, stats)) changes.push([left, changeOf(left, stats)]);
      } else if (this.#files.size > MOST_REMEMBERED) {
        this.forget(left.stats);
      }
    }
    // Only now, so that a failure above loses none of them.
    for (const [left, { stats, gap }] of changes) {
      left.compared = stats;
      left.isReported ||= gap?.kind === "grown";
    }
    // One that is merely emptied may never be written again.
    return changes.flatMap(([, change]) => (change.stats.size > 0 ? change : []));
  }

  #add(left: Left): void {
    this.forget(left.stats);
    this.#files.set(left.stats.identity, left);
    const [oldest] = this.#files.keys();
    if (this.#files.size > MOST_REMEMBERED && !this.#areMatches) this.#files.delete(oldest);
  }
}

const isChanged = ({ compared }: Left, { size, modified }: FileStats): boolean =>
  size !== compared.size || modified !== compared.modified;

function changeOf(left: Left, stats: FileStats): Change {
  const { path, end, compared, state, isReported } = left;
  const hasOtherText =
    compared.size === 0 ||
    stats.size < compared.size ||
    (end !== undefined && holdsCheckpoint(path, end) === false);
  if (hasOtherText)
    return { path, stats, hasOtherText, gap: gapIfOverwritten(state === "owed", left.stats.size) };
  const gap = isReported ? null : gapIfGrown(path, left.stats.size, stats.size);
  return { path, stats, hasOtherText, gap };
}
