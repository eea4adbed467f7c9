import type * as Timers from "node:timers";
import { nodeModule, timedOut } from "@ft/internal";
import { type Checkpoint, checkpointOf, ended, formatCheckpoint, NO_FILE } from "./checkpoint.js";
import type { Consumer } from "./consumer.js";
import { gapAtEnd, gapsAtStart } from "./decide/gaps.js";
import { LONGEST_CREATION, LONGEST_DRAIN, now } from "./durations.js";
import { foldersOf } from "./files/family.js";
import { type Layout, paths, shownPath } from "./files/layout.js";
import type { Known } from "./files/listing.js";
import { isDenied, isMissing, type LogFile } from "./files/log-file.js";
import { type Outcome, survey } from "./files/survey.js";
import type { Fingerprint } from "./fingerprint.js";
import { type Cause, type Gap, gapOf } from "./gap.js";
import { GenerationReader, type Place } from "./generation-reader.js";
import type { Draining, OpenPhase, Phase, Reading, Seeking } from "./phase.js";
import { ShredGuard } from "./rare/shred.js";
import { beforeAnyFile, type OffsetIn, Start } from "./start.js";
import { Stepper, type StepResult } from "./stepper.js";
import { Truncation } from "./truncation.js";
import { PathWatch } from "./watch/path-watch.js";

export interface FollowSettings {
  layout: Layout;
  resume: Checkpoint | undefined;
  waitForFile: boolean;
  bufferSize: number;
  pollInterval: number;
  timeout: number;
  /** What a handler throws, `wait` throws. The follower must then be closed. */
  onRestart(reason: "truncated" | "replaced"): void;
  onGap(gap: Gap): void;
}

/** How many reads the search for the start makes in one turn of the event loop. */
const SEARCH_STEPS = 8;

/** Hands a consumer one generation of a log after another, until it is closed. */
export class Follower {
  readonly #settings: FollowSettings;
  readonly #consumer: Consumer;
  readonly #watch: PathWatch;
  readonly #stepper: Stepper = new Stepper(() => this.#step());
  readonly #truncation: Truncation = new Truncation();
  readonly #shred: ShredGuard = new ShredGuard();
  #phase: Phase;
  #checkpoint: Checkpoint;
  /** Set by `close`. The phase becomes "closed" only once the step under way has ended. */
  #isClosing = false;
  /** The message of the last gap, until new bytes are read. */
  #lastGap: string | null = null;

  constructor(settings: FollowSettings, consumer: Consumer) {
    const { layout, resume, pollInterval, waitForFile } = settings;
    this.#settings = settings;
    this.#consumer = consumer;
    this.#watch = new PathWatch(layout, pollInterval, () => this.#whileUnread(), resume);
    this.#checkpoint = resume ?? beforeAnyFile();
    const { live } = this.#watch;
    const resumedFile = live?.stats.identity === this.#checkpoint.file ? live : null;
    this.#phase = seeking(layout.name, waitForFile, resumedFile);
  }

  /**
   * Call it once, straight after the constructor. With no checkpoint, `offsetIn` says where to
   * begin in the file that is at the path. A long search goes on in `wait`. If it throws,
   * the follower must be closed.
   */
  start(offsetIn: OffsetIn): void {
    const { resume, waitForFile } = this.#settings;
    const { live, trouble } = this.#watch;
    try {
      // One who resumes may have come in the middle of a rotation.
      if (trouble && !(isMissing(trouble.error) && (waitForFile || resume))) throw trouble.error;
      if (resume || !live) return;
      const start = new Start(live, offsetIn);
      this.#watch.turnTo(live);
      this.#phase = { name: "starting", path: shownPath(this.#settings.layout, live.path), start };
      this.#search(start, SEARCH_STEPS);
    } catch (error) {
      this.#watch.stop();
      throw error;
    }
  }

  /** It blocks if the search for the start has yet to end. */
  get checkpoint(): string {
    const phase = this.#phase;
    if (phase.name === "starting") {
      this.#search(phase.start, Infinity);
    } else if (phase.name === "closed" && phase.start) {
      this.#checkpoint = phase.start.checkpointAfterClose();
      phase.start = null;
    }
    this.#updateCheckpoint();
    return formatCheckpoint(this.#checkpoint);
  }

  /** The path of the file that is being read, or was last. */
  get path(): string {
    const phase = this.#phase;
    return "reader" in phase
      ? shownPath(this.#settings.layout, phase.reader.content.file.path)
      : phase.path;
  }

  /** Resolves when the consumer should try again. It must have used all the bytes that it has. */
  async wait(): Promise<void> {
    this.#updateCheckpoint();
    const { timeout } = this.#settings;
    const deadline = performance.now() + timeout;
    while (!this.#isClosing) {
      const result = await this.#stepper.run(deadline, timeout);
      if (result === "progress") return;
      this.#releaseBuffers();
      const left = deadline - performance.now();
      if (left <= 0) throw timedOut(timeout);
      const pause = result === "idle" ? left : Math.min(result.pause, left);
      await this.#watch.next(pause, this.#open?.reader.isPadded ?? false);
    }
  }

  /** The consumer has rejected the record at its offset before its end came. A resume skips it. */
  noteRejected(): void {
    this.#updateCheckpoint(true);
    this.#checkpoint = { ...this.#checkpoint, state: "rejected" };
  }

  /** Whether `error` says that the file at the path may not be read, which a later wait retries. */
  isDenial(error: unknown): boolean {
    return isDenied(error) && error === this.#watch.trouble?.error;
  }

  async close(): Promise<void> {
    this.#updateCheckpoint();
    const { path } = this;
    this.#isClosing = true;
    this.#consumer.stop();
    this.#watch.stop();
    this.#open?.reader.finish();
    await this.#stepper.finish();
    await this.#open?.reader.close();
    const start = this.#phase.name === "starting" ? this.#phase.start : null;
    if (this.#phase.name !== "closed") this.#phase = { name: "closed", path, start };
    this.#watch.close();
  }

  get #open(): OpenPhase | null {
    return "reader" in this.#phase ? this.#phase : null;
  }

  /** Looks at the log once. Only a step changes the phase, apart from the start and `close`. */
  async #step(): Promise<StepResult> {
    for (const gap of this.#watch.gaps.splice(0)) this.#report(gap);
    const phase = this.#phase;
    if (this.#isClosing || phase.name === "closed") return "progress";
    if (phase.name === "starting") {
      this.#search(phase.start, SEARCH_STEPS);
      await new Promise((resolve) => nodeModule<typeof Timers>("timers").setImmediate(resolve));
      return "progress";
    }
    if (phase.name === "seeking") return this.#seek(phase);
    this.#shred.noteRead(phase.reader.head, phase.reader.stats.modified);
    if (phase.name !== "leaving") return this.#read(phase);
    if (this.#consumer.hasEnded) await this.#leave(phase);
    return "progress";
  }

  /** Goes on with the search for the start, and leaves that phase if it ends. */
  #search(start: Start, steps: number): void {
    const found = start.advance(steps);
    if (found === "unfinished") return;
    if (found === "lost") {
      this.#checkpoint = start.checkpointOfAll;
      this.#watch.putBack(start.file);
      this.#watch.turnTo(null);
      this.#phase = seeking(this.path, true, null);
      return;
    }
    const [place, checkpoint] = found;
    this.#checkpoint = checkpoint;
    this.#enterReading(place, checkpoint.offset, checkpoint.firstSeen);
  }

  /** Finds the checkpoint's generation, or the one after it. */
  async #seek(phase: Seeking): Promise<StepResult> {
    const watch = this.#watch;
    watch.look();
    phase.mayBeMissing ||= watch.held.list.length > 0;
    if (!phase.mayBeMissing || watch.version === phase.surveyed)
      return this.#idle(phase.mayBeMissing);
    // Some systems move a birth time with each write, but an open file is the same file.
    const resumed = phase.resumedFile?.isClosed === false && phase.resumedFile.refresh();
    const checkpoint = resumed ? { ...this.#checkpoint, file: resumed.identity } : this.#checkpoint;
    phase.resumedFile = null;
    phase.surveyed = watch.version;
    const { action, place, gaps, isOwnTruncated } = watch.current
      ? await this.#survey(ended(checkpoint), watch.current)
      : await this.#survey(checkpoint, checkpoint.state === "ended" ? null : checkpoint.file);
    if (isOwnTruncated && !watch.current) this.#truncation.note(checkpoint.file);
    if (action === "wait") return this.#idle(phase.mayBeMissing);
    if (!place) {
      this.#report(gaps[0]);
      // Closing may have kept the gap from being reported, so the checkpoint stays before it.
      if (!this.#isClosing) this.#checkpoint = ended(checkpoint);
      phase.surveyed = null;
      return "progress";
    }
    try {
      watch.held.noteFound(place.content.file, place.fingerprint.head);
    } catch (error) {
      await this.#discard(place);
      throw error;
    }
    const start = checkpoint.offset + Number(checkpoint.state === "rejected");
    if (action === "goOn") this.#enterReading(place, start, checkpoint.firstSeen, true);
    else this.#beginNext(place, gaps);
    return "progress";
  }

  /** Turns to the next generation, and tells the handlers. */
  #beginNext(place: Place, gaps: Cause[]): void {
    const { file } = place.content;
    const { held, current, live } = this.#watch;
    const isFirst = this.#checkpoint.file === NO_FILE;
    this.#truncation.noteTurn(current, file, held.has(file));
    // A file that has left the path may have been copied already.
    const firstSeen = file === live ? now() : 0;
    const hasMissed = held.skipTo(file);
    this.#enterReading(place, place.fingerprint.offset, firstSeen);
    for (const gap of gapsAtStart(gaps, hasMissed)) this.#report(gap);
    if (!isFirst && !this.#isClosing)
      this.#settings.onRestart(this.#truncation.isActive ? "truncated" : "replaced");
  }

  /** Hands the consumer a generation, from offset `start` on. */
  #enterReading(place: Place, start: number, firstSeen: number, isResumed = false): void {
    const { layout, bufferSize } = this.#settings;
    const consumer = this.#consumer;
    const { file } = place.content;
    const encoding = consumer.encodingOf(place.fingerprint.head, this.#encoding);
    this.#watch.turnTo(file);
    const unitOf = (head: Uint8Array): number => consumer.paddingUnit(head, encoding);
    const reader = new GenerationReader(place, bufferSize, unitOf);
    this.#phase = { name: "reading", reader, firstSeen };
    const name = (): string =>
      file === this.#watch.live && !layout.pattern ? layout.name : this.path;
    consumer.begin({ source: reader, start, encoding, isResumed, name });
    if (this.#isClosing) consumer.stop();
  }

  /** Reads once, and finds new bytes, a truncation, or the end. */
  async #read(phase: Reading | Draining): Promise<StepResult> {
    const watch = this.#watch;
    const { reader } = phase;
    const readAt = Date.now();
    const read = await reader.read();
    if (this.#isClosing) return "progress";
    const { file } = reader.content;
    // A log that is emptied and refilled with the same text shows it only by the copy beside it.
    const mayBeRefilled =
      file === watch.live &&
      read.stats.modified !== reader.stats.modified &&
      this.#truncation.mayHaveNewCopy(foldersOf(watch.layout, watch.target));
    if ((!read.isSequel || mayBeRefilled) && (await this.#followTruncation(phase, read.isSequel)))
      return "progress";
    if (reader.take(read, file === watch.live)) {
      this.#lastGap = null;
      return "progress";
    }
    if (reader.takeFilledHole()) this.#report({ kind: "filled", path: file.path });
    watch.look();
    if (file === watch.live) return "idle";
    this.#phase =
      phase.name === "draining"
        ? phase
        : { ...phase, name: "draining", supersededAt: null, surveyed: null };
    return this.#drain(this.#phase, readAt);
  }

  /** The read at `readAt` found nothing new. Leaves the file if its writers are done with it. */
  async #drain(phase: Draining, readAt: number): Promise<StepResult> {
    const watch = this.#watch;
    const { content, grownAt } = phase.reader;
    // Nobody writes to a copy.
    if (content.isCompressed || this.#truncation.isCopy(content.file))
      return this.#enterLeaving(phase);
    const laterBytes = [watch.held.begunAt, phase.supersededAt].filter((time) => time !== null);
    if (laterBytes.length > 0) {
      // A later file has bytes, so this one is left once it has been quiet for a poll.
      const since = Math.min(...laterBytes);
      const quietAt = Math.max(since, grownAt) + this.#settings.pollInterval;
      const stay = Math.min(quietAt, since + LONGEST_DRAIN) - readAt;
      if (stay > 0) return { pause: Math.min(stay, LONGEST_DRAIN) };
      // Only now, since a writer that keeps its log open goes on in the old file after `sed -i`.
      return (await this.#followReplacement(phase)) ? "progress" : this.#enterLeaving(phase);
    }
    if (watch.version === phase.surveyed) return this.#idle();

    // The log has no byte yet, but a file that was never seen at its path may have.
    phase.surveyed = watch.version;
    const next = await this.#peek(phase, content.file);
    if (!next) return this.#idle();
    phase.supersededAt = Math.min(next.stats.modified, Date.now());
    return "progress";
  }

  /**
   * Goes on in a copy of a truncated generation if there is one, and otherwise ends it. Returns
   * false if the generation, which `seemsIntact`, proves to be so.
   */
  async #followTruncation(phase: Reading | Draining, seemsIntact: boolean): Promise<boolean> {
    const watch = this.#watch;
    const { reader, firstSeen } = phase;
    const { file } = reader.content;
    if (!seemsIntact) watch.putBack(file);
    const checkpoint = this.#checkpointAt(phase);
    const { action, place } = await this.#survey(checkpoint, seemsIntact ? file : null);
    if (seemsIntact && !place && action !== "giveUp") return this.#isClosing;
    if (seemsIntact) watch.putBack(file);
    this.#truncation.note(file.stats.identity);
    this.#phase = { name: "reading", reader, firstSeen };
    watch.turnTo(place?.content.file ?? null);
    if (place) {
      reader.moveTo(place);
    } else {
      const next = (await this.#peek(phase, null)) ?? watch.live;
      this.#enterLeaving(phase, next !== file);
    }
    return true;
  }

  /**
   * Goes on in a file that has taken a deleted one's name and has all its text, as an editor saves
   * one. The survey is the one that a resume makes, so that both judge alike.
   */
  async #followReplacement(phase: Draining): Promise<boolean> {
    const watch = this.#watch;
    const { reader, firstSeen } = phase;
    const old = reader.content.file;
    const file = watch.held.list.find(({ begunAt }) => begunAt !== null)?.file;
    if (file?.path !== old.path || reader.end === 0 || !old.refresh().isDeleted) return false;
    // A log that is made after the deletion, with just the same text, has begun again.
    if (file.stats.size === reader.end && file.stats.born >= old.stats.changed) return false;
    if (!file.holds(reader.fingerprintAt(reader.end) as Fingerprint)) return false;
    const { place } = await this.#survey(this.#checkpointAt(phase), null);
    if (place?.content.file !== file) {
      if (place) await this.#discard(place);
      return false;
    }
    const hasMissed = watch.held.skipTo(file);
    watch.turnTo(file);
    reader.moveTo(place);
    this.#phase = { name: "reading", reader, firstSeen };
    for (const gap of gapsAtStart([], hasMissed)) this.#report(gap);
    return true;
  }

  /** The consumer keeps an unfinished last record, unless the rest of it may have been lost. */
  #enterLeaving({ reader, firstSeen }: OpenPhase, isCutOff = false): StepResult {
    const { content, hasUnread, wasLive, isFilled } = reader;
    reader.finish();
    this.#phase = { name: "leaving", reader, firstSeen };
    const { damage, file } = content;
    const gap = gapAtEnd({ path: file.path, damage, hasUnread, wasLive, isCutOff, isFilled });
    if (gap) {
      this.#report(gap);
      this.#consumer.stop();
    }
    return "progress";
  }

  /** Once the consumer has used the last byte. The file stays open until the next is found. */
  async #leave(phase: OpenPhase): Promise<void> {
    const { reader } = phase;
    const { file } = reader.content;
    const checkpoint = this.#checkpointAt(phase);
    const isGone = this.#watch.current !== file;
    // The next copy may be made onto this one, which the watch notices only in a match.
    if (!isGone && (this.#settings.layout.pattern || !this.#truncation.isCopy(file)))
      this.#watch.left.addRead(file.path, reader.stats, checkpoint);
    this.#checkpoint = isGone ? ended(checkpoint) : checkpoint;
    this.#phase = seeking(this.path, true, null);
    this.#consumer.stop();
    await reader.close();
  }

  /** Waits for a change, unless what is at the path has been unreadable for too long. */
  #idle(mayBeMissing = true): StepResult {
    const { trouble } = this.#watch;
    if (!trouble || (isMissing(trouble.error) && mayBeMissing)) return "idle";
    const mayPass = isMissing(trouble.error) || isDenied(trouble.error);
    const left = mayPass ? trouble.since + LONGEST_CREATION - Date.now() : 0;
    if (left > 0) return { pause: Math.min(left, LONGEST_CREATION) };
    trouble.since = Date.now();
    throw trouble.error;
  }

  #survey(checkpoint: Checkpoint, own: Known["own"]): Promise<Outcome> {
    return survey(
      this.#watch,
      checkpoint,
      { own, areCopies: this.#truncation.isActive, shred: this.#shred },
      () => !this.#isClosing,
      () => this.#stepper.allowTimeout(),
    );
  }

  /** The file that would be read after the open generation. It is closed, unless it is held. */
  async #peek(phase: OpenPhase, own: LogFile | null): Promise<LogFile | undefined> {
    const { place } = await this.#survey(ended(this.#checkpointAt(phase)), own);
    if (place) await this.#discard(place);
    return place?.content.file;
  }

  async #discard({ content }: Place): Promise<void> {
    await content.close();
    this.#watch.release(content.file);
  }

  #report(cause: Cause): void {
    const gap = gapOf(this.#settings.layout.name, cause);
    // One cause may hide both the checkpoint's file and the next.
    if (gap.message !== this.#lastGap && !this.#isClosing) this.#settings.onGap(gap);
    this.#lastGap = gap.message;
  }

  /** While nobody reads: notes how far the file has grown, and lets go of memory if it can. */
  #whileUnread(): void {
    const reader = this.#open?.reader;
    if (!reader || this.#stepper.isRunning) return;
    try {
      reader.noteGrowth();
      if (this.#consumer.offset === reader.end && !reader.hasUnread) this.#releaseBuffers();
    } catch {
      // The next read meets the same failure, and throws it.
    }
  }

  /** The consumer must have taken every byte that was read. */
  #releaseBuffers(): void {
    const phase = this.#open;
    if (!phase || this.#consumer.hasEnded) return;
    this.#updateCheckpoint();
    phase.reader.releaseBuffers();
    this.#consumer.releaseBuffers();
  }

  get #encoding(): string | undefined {
    return this.#consumer.encoding ?? this.#checkpoint.encoding;
  }

  #checkpointAt({ reader, firstSeen }: OpenPhase, offset: number = reader.end): Checkpoint {
    const { path, stats } = reader.content.file;
    const name = paths.basename(path);
    const target = paths.basename(this.#watch.target);
    return checkpointOf(
      reader.fingerprintAt(offset) as Fingerprint,
      stats.identity,
      reader.timeAt(offset),
      firstSeen,
      name.startsWith(target) ? target : name,
      this.#encoding,
    );
  }

  /**
   * Brings the checkpoint up to date, while the bytes before the consumer's offset are at hand.
   * Until a generation has yielded a record, the end of the last is the better place: it has bytes
   * to go by.
   */
  #updateCheckpoint(evenAtStart = false): void {
    const phase = this.#open;
    const { offset } = this.#consumer;
    if (!phase || this.#isClosing || !(offset > 0 || evenAtStart)) return;
    if (!phase.reader.fingerprintAt(offset)) return;
    const [old, fresh] = [this.#checkpoint, this.#checkpointAt(phase, offset)];
    const staysRejected =
      old.state === "rejected" && old.offset === offset && old.tail === fresh.tail;
    this.#checkpoint = staysRejected ? { ...fresh, state: "rejected" } : fresh;
  }
}

function seeking(path: string, mayBeMissing: boolean, resumedFile: LogFile | null): Seeking {
  return { name: "seeking", path, mayBeMissing, resumedFile, surveyed: null };
}
