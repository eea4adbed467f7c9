// Lists a log's files, answers what `decide` asks about them, and opens the one that it chooses.
import { packingOf } from "@ft/input";
import { errorCode } from "@ft/internal";
import { type Checkpoint, digest, matches } from "./checkpoint.js";
import { type Content, contentOf, markIn, plainContent, sampleBefore } from "./content.js";
import { type Answer, decide, type Question, type Step } from "./decide.js";
import type { Place } from "./followed-file.js";
import type { Cause } from "./gap.js";
import { type Known, type Listed, list } from "./listing.js";
import { ifThere, isDenied, LogFile, statFile } from "./log-file.js";
import { isNoise, NO_BYTES, SAMPLE_SIZE, startsWith } from "./mark.js";
import { startOf } from "./order.js";
import type { PathWatch } from "./path-watch.js";

export interface Outcome {
  action: Step["action"];
  /** Where to read, if that is anywhere new. Its file is open. */
  place: Place | null;
  gaps: Cause[];
  /** Whether the checkpoint's file is still there, and is not the one that holds its content. */
  isOwnTruncated: boolean;
}

/** Stands for an answer or a file that a rotation has overtaken. */
const MOVED = Symbol();
type Moved = typeof MOVED;

/** How long `shred` may pause between two writes, in milliseconds. */
const LONGEST_SYNC = 5000;

/** Such a file is waited for, since it ends up empty. One that stays as it is was the log's after all. */
function isBeingShredded({ isLive, isPacked }: Listed, file: LogFile): boolean {
  if (isLive || isPacked) return false;
  const head = file.sample(0, SAMPLE_SIZE);
  return (
    isNoise(head) &&
    !packingOf(head, true) &&
    Math.abs(Date.now() - file.refresh().modified) < LONGEST_SYNC
  );
}

async function compareWithFile(content: Content, file: Listed, original: Listed): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  // One that is being packed may have nothing to show yet.
  const isCutShort = errorCode(content.damage) === "Z_BUF_ERROR";
  if (head.length === 0 && !isCutShort) return content.damage ?? "empty";
  const source = original.open as LogFile;
  if (source.isClosed || !startsWith(source.sample(0, SAMPLE_SIZE), head)) return "different";
  const length = await content.measure();
  const tail = await sampleBefore(content, length);
  if (source.isClosed || !startsWith(source.markAt(length).tail, tail)) return "different";
  const hasGrown = content.file.refresh().size !== file.size;
  return length >= original.size && !hasGrown && !content.damage ? "same" : "start";
}

async function compareWithPoint(content: Content, point: Checkpoint | null): Promise<Answer> {
  const head = await sampleBefore(content, SAMPLE_SIZE);
  if (!point) return head.length > 0 ? "different" : (content.damage ?? "empty");
  const startsAlike = digest(head.subarray(0, point.headSize)) === point.head;
  const tail = startsAlike ? await sampleBefore(content, point.offset) : NO_BYTES;
  const isUnreadable = content.damage && (startsAlike || head.length === 0);
  if (startsAlike && matches(point, { offset: point.offset, head, tail })) return "same";
  return isUnreadable ? content.damage : "different";
}

export class Survey {
  readonly #watch: PathWatch;
  readonly #point: Checkpoint;
  readonly #known: Known;
  readonly #isWanted: () => boolean;
  /** Kept from one listing to the next, so that a fast writer cannot outrun the questions. */
  readonly #answers: Map<string, Answer> = new Map();

  constructor(watch: PathWatch, point: Checkpoint, known: Known, isWanted: () => boolean) {
    this.#watch = watch;
    this.#point = point;
    this.#known = known;
    this.#isWanted = isWanted;
  }

  /** Looks again for as long as the files move under it. */
  async run(): Promise<Outcome> {
    for (let tries = 0; this.#isWanted(); tries++) {
      const outcome = await this.#tryOnce();
      if (outcome !== MOVED) return outcome;
      await new Promise((resolve) => setTimeout(resolve, Math.min(tries, 50)));
    }
    return { action: "wait", place: null, gaps: [], isOwnTruncated: false };
  }

  async #tryOnce(): Promise<Outcome | Moved> {
    const earlier = this.#watch.family;
    this.#watch.family = null;
    const listing = list(this.#watch, this.#known, earlier);
    if (!listing) return MOVED;
    const deciding = decide(listing, this.#point);
    let state = deciding.next("different");
    while (!state.done) {
      const answer = await this.#answer(state.value);
      if (answer === MOVED || !this.#isWanted()) return MOVED;
      state = deciding.next(answer);
    }
    const step = state.value;
    const file = "file" in step ? (step.file as Listed) : null;
    const isOwnTruncated = listing.files.some(
      (each) =>
        each.identity === this.#point.file && (this.#point.state === "ended" || each !== file),
    );
    const gaps = "gaps" in step ? step.gaps : "gap" in step ? [step.gap] : [];
    // Old stats are trusted only to step on to a rotated file which still has them.
    const isCatchingUp =
      step.action === "begin" &&
      gaps.length === 0 &&
      file?.open === null &&
      statFile(file.path)?.changed === file.changed;
    if (listing.family === earlier && !isCatchingUp) return MOVED;
    const isNew = file !== null && (file.open === null || file.isHeld);
    const place = isNew ? await this.#placeIn(file, step.action === "goOn") : null;
    if (place === MOVED) return MOVED;
    if (isCatchingUp) this.#watch.family = listing.family;
    return { action: step.action, place, gaps, isOwnTruncated };
  }

  #open(file: Listed): Content | Moved {
    if (file.open)
      return file.open.isClosed || isBeingShredded(file, file.open)
        ? MOVED
        : plainContent(file.open);
    const open = ifThere(() => new LogFile(file.path));
    try {
      const isSame =
        open?.stats.inode === file.inode &&
        (open.stats.born === file.born || open.stats.size >= file.size);
      if (isSame && !isBeingShredded(file, open)) return contentOf(open, this.#isWanted);
    } catch (error) {
      open?.close();
      throw error;
    }
    open?.close();
    return MOVED;
  }

  async #close(content: Content, file: Listed): Promise<void> {
    await content.close();
    if (!file.open) content.file.close();
  }

  async #answer(question: Question): Promise<Answer | Moved> {
    const file = question.file as Listed;
    const against = question.against as Listed | "checkpoint" | null;
    const original = typeof against === "object" ? against : null;
    const other = original ? original.inode + digest(original.head ?? NO_BYTES) : against;
    const key = `${file.identity} ${file.size} ${file.modified} ${other}`;
    let answer = this.#answers.get(key);
    if (answer) return answer;
    let content: Content | Moved;
    try {
      content = this.#open(file);
    } catch (error) {
      if (isDenied(error)) return error as Error;
      throw error;
    }
    if (content === MOVED) return MOVED;
    try {
      answer = original
        ? await compareWithFile(content, file, original)
        : await compareWithPoint(content, against && this.#point);
    } catch (error) {
      if (!content.file.isClosed) throw error;
    } finally {
      await this.#close(content, file);
    }
    if (!answer || file.open?.isClosed || original?.open?.isClosed) return MOVED;
    this.#answers.set(key, answer);
    return answer;
  }

  async #placeIn(file: Listed, goesOn: boolean): Promise<Place | Moved> {
    const content = this.#open(file);
    if (content === MOVED) return MOVED;
    // A file that has come back to the path goes on where it was left.
    const point = goesOn ? this.#point : this.#watch.left.pointIn(file);
    let place: Place | Moved = MOVED;
    try {
      const mark = point && (await markIn(content, point.offset));
      const time = file.isLive ? file.modified : startOf(file);
      if (point && mark && matches(point, mark)) {
        place = { content, mark, time: point.time };
      } else if (!goesOn) {
        // A held file's head is the one that was judged, so that a truncation since then shows.
        const head = file.head ?? (await sampleBefore(content, SAMPLE_SIZE));
        place = { content, mark: { offset: 0, head, tail: NO_BYTES }, time };
      }
    } catch (error) {
      if (!content.file.isClosed) throw error;
    } finally {
      // A held file is closed as soon as the follower has no more use for it, even during a read.
      if (content.file.isClosed) place = MOVED;
      if (place === MOVED) {
        this.#answers.clear();
        await this.#close(content, file);
      }
    }
    return place;
  }
}
