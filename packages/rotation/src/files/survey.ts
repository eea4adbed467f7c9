// Lists a log's files, answers what `decide` asks about them, and opens the one that it chooses.
import { type Checkpoint, digest } from "../checkpoint.js";
import { decide } from "../decide/decide.js";
import type { Answer, Decision, Question } from "../decide/entry.js";
import { startOf } from "../decide/order.js";
import { LONGEST_RETRY_PAUSE } from "../durations.js";
import { continuesHead, NO_BYTES, SAMPLE_SIZE } from "../fingerprint.js";
import type { Cause } from "../gap.js";
import type { Place } from "../generation-reader.js";
import type { PathWatch } from "../watch/path-watch.js";
import { compareWithCheckpoint, compareWithFile, fingerprintAt } from "./compare.js";
import { type Content, contentOf, plainContent, sampleBefore } from "./content.js";
import { type Family, hasSameNames } from "./family.js";
import { type Known, type Listed, list } from "./listing.js";
import { type FileStats, ifThere, isDenied, LogFile, statFile } from "./log-file.js";

export interface Outcome {
  action: Decision["action"];
  /** Where to read, if that is anywhere new. Its file is open. */
  place: Place | null;
  gaps: Cause[];
  /** Whether the checkpoint's file is still there, and is not the one that holds its generation. */
  isOwnTruncated: boolean;
}

/** Stands for an answer or a file that a rotation has overtaken. */
const MOVED = Symbol();
type Moved = typeof MOVED;

/** A rotation costs fewer looks than this, which take about 50 ms together. */
const QUICK_TRIES = 10;

/** A file that replaces another often gets its inode, so that alone proves nothing. */
function isStillThe(file: Listed, now: FileStats, family: Family): boolean {
  const hasSameBirth = now.born > 0 && now.identity === file.identity;
  return (
    now.inode === file.inode &&
    (hasSameBirth || now.changed === file.changed || hasSameNames(family))
  );
}

/**
 * Looks again for as long as the files move under it. It awaits `onDelay` after each look that
 * `shred` has held up, and after any that fails once many have.
 */
export async function survey(
  watch: PathWatch,
  checkpoint: Checkpoint,
  known: Known,
  isWanted: () => boolean,
  onDelay: () => Promise<void>,
): Promise<Outcome> {
  /** Kept from one listing to the next, so that a fast writer cannot outrun the questions. */
  const answers = new Map<string, Answer>();
  let family: Family;
  let isHeldUp = false;

  function mustWait({ isLive }: Listed, opened: LogFile): boolean {
    isHeldUp = !isLive && known.shred.isBeingShredded(opened, watch.live, checkpoint);
    return isHeldUp;
  }

  /** The content of a file, if it is still the one that was listed. */
  function open(file: Listed): Content | Moved {
    if (file.open)
      return file.open.isClosed || mustWait(file, file.open) ? MOVED : plainContent(file.open);
    const opened = ifThere(() => new LogFile(file.path));
    let content: Content | Moved = MOVED;
    try {
      if (opened && isStillThe(file, opened.stats, family) && !mustWait(file, opened))
        content = contentOf(opened, isWanted);
    } finally {
      if (content === MOVED) opened?.close();
    }
    return content;
  }

  /** Whether a file has changed since it was listed, other than at its end. Then it gives no answer. */
  function isSpoiled(file: Listed, opened: LogFile): boolean {
    // In this order, since `shred` empties a file last.
    if (opened.isClosed || mustWait(file, opened)) return true;
    const { size } = opened.refresh();
    if (size < file.size) return true;
    // Its first bytes say whether it is compressed, and Python's rotator makes its gzip empty.
    if (!file.open) return size > file.size && file.size < SAMPLE_SIZE;
    return file.head !== null && !continuesHead(opened.sample(0, SAMPLE_SIZE), file.head);
  }

  /** Runs `read` on a file's content, which is then closed unless the result is a place in it. */
  async function within<Result extends Answer | Place>(
    file: Listed,
    read: (content: Content) => Promise<Result | Moved>,
  ): Promise<Result | Moved> {
    const content = open(file);
    if (content === MOVED) return MOVED;
    let result: Result | Moved = MOVED;
    try {
      const found = await read(content);
      if (!isSpoiled(file, content.file)) result = found;
    } catch (error) {
      // A held file is closed as soon as the follower has no more use for it, even during a read.
      if (!content.file.isClosed) throw error;
    } finally {
      if ((result as Place).content !== content) {
        await content.close();
        if (!file.open) content.file.close();
      }
    }
    return result;
  }

  async function answer(question: Question): Promise<Answer | Moved> {
    const file = question.file as Listed;
    const against = question.against as Listed | "checkpoint" | null;
    const original = typeof against === "object" ? against : null;
    const other = original ? original.inode + digest(original.head ?? NO_BYTES) : against;
    const key = `${file.identity} ${file.size} ${file.modified} ${other}`;
    try {
      const found =
        answers.get(key) ??
        (await within(file, (content) =>
          original
            ? compareWithFile(content, file, original)
            : compareWithCheckpoint(content, against && checkpoint),
        ));
      if (found === MOVED || (original?.open && isSpoiled(original, original.open))) return MOVED;
      answers.set(key, found);
      return found;
    } catch (error) {
      if (isDenied(error)) return error as Error;
      throw error;
    }
  }

  async function placeIn(content: Content, file: Listed, goesOn: boolean): Promise<Place | Moved> {
    // A file that has come back to the path goes on where it was left.
    const from = goesOn ? checkpoint : watch.left.checkpointIn(file);
    const fingerprint =
      from && (await fingerprintAt(content, await sampleBefore(content, SAMPLE_SIZE), from));
    if (fingerprint) return { content, fingerprint, time: from.time };
    if (goesOn) return MOVED;
    // A held file's head is the one that was judged, so that a truncation since then shows.
    const head = file.head ?? (await sampleBefore(content, SAMPLE_SIZE));
    const time = file.isLive ? file.modified : startOf(file);
    return { content, fingerprint: { offset: 0, head, tail: NO_BYTES }, time };
  }

  async function tryOnce(): Promise<Outcome | Moved> {
    const earlier = watch.family;
    watch.family = null;
    const listing = list(watch, checkpoint, known, earlier);
    if (!listing) return MOVED;
    family = listing.family;
    const deciding = decide(listing, checkpoint);
    let state = deciding.next("different");
    while (!state.done) {
      const found = await answer(state.value);
      if (found === MOVED || !isWanted()) return MOVED;
      state = deciding.next(found);
    }
    const { action, gaps = [] } = state.value;
    const file = state.value.file as Listed | undefined;
    const isOwnTruncated = listing.files.some(
      (each) =>
        each.identity === checkpoint.file && (checkpoint.state === "ended" || each !== file),
    );
    // Old stats are trusted only to step on to a rotated file which still has them.
    const isCatchingUp =
      action === "begin" &&
      gaps.length === 0 &&
      file?.open === null &&
      statFile(file.path)?.changed === file.changed;
    if (family === earlier && !isCatchingUp) return MOVED;
    const isNew = file && (!file.open || file.isHeld);
    const place = isNew
      ? await within(file, (content) => placeIn(content, file, action === "goOn"))
      : null;
    if (place === MOVED) {
      answers.clear();
      return MOVED;
    }
    if (isCatchingUp) watch.family = family;
    return { action, place, gaps, isOwnTruncated };
  }

  for (let tries = 0; isWanted(); tries++) {
    const outcome = await tryOnce();
    if (outcome !== MOVED) return outcome;
    await new Promise((resolve) => setTimeout(resolve, Math.min(tries, LONGEST_RETRY_PAUSE)));
    if (isHeldUp || tries >= QUICK_TRIES) await onDelay();
    isHeldUp = false;
  }
  return { action: "wait", place: null, gaps: [], isOwnTruncated: false };
}
