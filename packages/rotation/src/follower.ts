import { timedOut } from "@ft/internal";
import { LineError } from "../line-error.js";
import { Lines, type Reject } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "../readers/failure.js";
import { rejecting } from "../readers/rejection.js";
import { noLines, type Supply } from "../readers/supply.js";
import type { FollowOptions } from "../types.js";
import { type Checkpoint, ended, formatCheckpoint, NO_FILE, checkpointOf } from "./checkpoint.js";
import { now } from "./durations.js";
import { foldersOf } from "./files/family.js";
import { tokenOfAll } from "./files/folder.js";
import { GenerationReader, type Place } from "./generation-reader.js";
import { type Cause, type Gap, gapOf } from "./gap.js";
import { type Layout, paths, shownPath } from "./files/layout.js";
import { leave } from "./watch/left-files.js";
import type { Known } from "./files/listing.js";
import { isDenied, isMissing, type LogFile } from "./files/log-file.js";
import { inheritedEncoding, type Fingerprint, NO_BYTES, paddingUnit } from "./fingerprint.js";
import { PathWatch } from "./watch/path-watch.js";
import { type StartOptions, startIn } from "./start.js";
import { type Outcome, survey } from "./files/survey.js";

export interface FollowSettings {
  layout: Layout;
  rules: LineRules;
  bufferSize: number;
  pollInterval: number;
  timeout: number;
  onRestart: FollowOptions["onRestart"];
  onGap(gap: Gap): void;
}

/** How long to wait before the next step, in milliseconds. A change ends the wait early. */
type Pause = number;
const PROGRESS: Pause = 0;

/** A new log may get its name, owner and mode a moment apart. */
const GRACE: Pause = 1000;
/** How long a writer that never turns to the new file can keep the follower on the old. */
const LONGEST_STAY: Pause = 5000;

/** Supplies one content of a log after another, and is never done until it is closed. */
export class Follower implements Supply {
  lines: Lines;
  done = false;
  readonly releases: boolean = true;
  readonly #settings: FollowSettings;
  readonly #watch: PathWatch;
  /** Why it could not start, or what a handler has thrown. There is no going on after either. */
  #failure: { error: unknown } | null = null;
  #current: GenerationReader | null = null;
  #checkpoint: Checkpoint;
  #path: string;
  #firstSeen: number;
  /** The checkpoint's file, if it was at the path when the follower was made. */
  #resumed: LogFile | null;
  #lastGap = "";
  /** When a file that was not seen at the path is known to have followed the current one. */
  #supersededAt = Infinity;
  /** The identity of the file whose truncation has brought the reading to where it is. */
  #truncated: string | null = null;
  #isRestart: boolean;
  #mayBeMissing: boolean;
  /** The watch's version, and the folders' stamps, as of the last survey. */
  #surveyed = -1;
  #stamps: string | null = null;
  #lastRead: Known["lastRead"] = { head: NO_BYTES, modified: 0 };
  #stepping: Promise<Pause> | null = null;
  /** Times the read out if that is due. The step then sleeps until `#wake` is called. */
  #expire!: () => Promise<void>;
  #wake?: () => void;

  constructor(settings: FollowSettings, { resume, last, waitForFile }: StartOptions) {
    const { layout, rules } = settings;
    const watch = new PathWatch(layout, settings.pollInterval, () => this.#whileUnread());
    const { live, trouble } = watch;
    this.#settings = settings;
    this.#path = layout.name;
    this.#watch = watch;
    this.#checkpoint =
      resume ??
      ended(checkpointOf({ offset: 0, head: NO_BYTES, tail: NO_BYTES }, NO_FILE, now(), 0, ""));
    this.#firstSeen = this.#checkpoint.firstSeen;
    this.#resumed = live?.stats.identity === this.#checkpoint.file ? live : null;
    this.#isRestart = this.#checkpoint.file !== NO_FILE;
    this.#mayBeMissing = waitForFile;
    this.lines = noLines({ ...rules, cut: { ...rules.cut, start: this.#checkpoint.offset } });
    // The matches that are skipped now may be the very ones that a checkpoint has yet to read.
    if (resume) watch.left.clear();
    try {
      // One who resumes may have come in the middle of a rotation.
      if (trouble && !(isMissing(trouble.error) && (waitForFile || resume))) throw trouble.error;
      if (resume || !live) return;
      const [place, checkpoint] = startIn(live, last, rules);
      this.#checkpoint = checkpoint;
      this.#firstSeen = checkpoint.firstSeen;
      this.#startReading(place, checkpoint.offset);
    } catch (error) {
      this.#failure = { error };
      watch.stop();
    }
  }

  get checkpoint(): string {
    this.#updateCheckpoint();
    return formatCheckpoint(this.#checkpoint);
  }

  get path(): string {
    const file = this.#current?.content.file;
    return file ? shownPath(this.#settings.layout, file.path) : this.#path;
  }

  async wait(): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    this.#updateCheckpoint();
    const { timeout } = this.#settings;
    const deadline = performance.now() + timeout;
    while (!this.done) {
      // In a later microtask, so that a handler which closes the reader finds the step to wait for.
      this.#stepping ??= Promise.resolve()
        .then(() => this.#step())
        .finally(() => {
          this.#stepping = null;
        });
      this.#wake?.();
      const pause = await new Promise<Pause>((resolve, reject) => {
        this.#stepping?.then(resolve, reject);
        this.#expire = (): Promise<void> =>
          new Promise((wake) => {
            this.#wake = wake;
            if (this.done || performance.now() < deadline) wake();
            else reject(timedOut(timeout));
          });
      });
      if (pause === PROGRESS) return;
      this.#releaseBuffers();
      const left = deadline - performance.now();
      if (left <= 0) throw timedOut(timeout);
      await this.#watch.next(Math.min(pause, left), this.#current?.isPadded ?? false);
    }
  }

  recoversFrom(error: unknown): boolean {
    if (this.#failure) return false;
    // A line that is rejected before its end has come leaves the offset at its start.
    if (error instanceof LineError && error.offset === this.lines.position.offset) {
      this.#updateCheckpoint(true);
      this.#checkpoint = { ...this.#checkpoint, state: "rejected" };
    }
    return looksRecoverable(error) || (isDenied(error) && error === this.#watch.trouble?.error);
  }

  async close(): Promise<void> {
    this.#updateCheckpoint();
    this.#path = this.path;
    this.done = true;
    this.lines.stop();
    this.#watch.stop();
    if (this.#current) this.#current.isFinished = true;
    this.#wake?.();
    await this.#stepping?.catch(() => {});
    await this.#current?.close();
    this.#current = null;
    this.#watch.close();
  }

  /** Looks at the log once. */
  async #step(): Promise<Pause> {
    for (const path of this.#watch.grown.splice(0)) this.#report({ kind: "grown", path });
    const current = this.#current;
    if (this.done) return PROGRESS;
    if (!current) return this.#findPlace();
    this.#lastRead = { head: (current.fingerprintAt(0) as Fingerprint).head, modified: current.stats.modified };
    if (this.lines.done) return this.#leave(current);

    const readAt = Date.now();
    const reading = await current.read();
    if (this.done) return PROGRESS;
    const { file } = current.content;
    // A log that is emptied and refilled with the same text shows it only by the copy beside it.
    const mayBeRefilled =
      file === this.#watch.live &&
      reading.stats.modified !== current.stats.modified &&
      this.#haveFoldersChanged();
    if (
      (!reading.isSequel || mayBeRefilled) &&
      (await this.#followTruncation(current, reading.isSequel))
    )
      return PROGRESS;
    if (!current.take(reading, file === this.#watch.live))
      return this.#stayOrFinish(current, readAt);
    this.#lastGap = "";
    return PROGRESS;
  }

  /** With no content to read: finds the checkpoint's, or the one after it. */
  async #findPlace(): Promise<Pause> {
    const watch = this.#watch;
    watch.look();
    this.#mayBeMissing ||= watch.held.list.length > 0;
    if (!this.#mayBeMissing || watch.version === this.#surveyed) return this.#idle();
    // Some systems move a birth time with each write, but an open file is the same file.
    const resumed = this.#resumed?.isClosed === false && this.#resumed.refresh();
    const checkpoint = resumed ? { ...this.#checkpoint, file: resumed.identity } : this.#checkpoint;
    this.#resumed = null;
    const { action, place, gaps, isOwnTruncated } = watch.current
      ? await this.#survey(ended(checkpoint), watch.current)
      : await this.#survey(checkpoint, checkpoint.state === "ended" ? null : checkpoint.file);
    if (isOwnTruncated && !watch.current) this.#truncated = checkpoint.file;
    if (action === "wait") return this.#idle();
    if (!place) {
      this.#report(gaps[0]);
      // Closing may have kept the gap from being reported, so the checkpoint stays before it.
      if (!this.done) this.#checkpoint = ended(checkpoint);
      this.#surveyed = -1;
      return PROGRESS;
    }
    try {
      watch.held.noteFound(place.content.file, place.fingerprint.head);
    } catch (error) {
      await this.#discard(place);
      throw error;
    }
    const start = checkpoint.offset + Number(checkpoint.state === "rejected");
    if (action === "goOn") this.#startReading(place, start, " counting from the checkpoint");
    else this.#begin(place, gaps);
    return PROGRESS;
  }

  /** At the end of the current content, as a read has shown it: finishes it if it is time to. */
  async #stayOrFinish(current: GenerationReader, readAt: number): Promise<Pause> {
    const watch = this.#watch;
    const { file, isCompressed } = current.content;
    watch.look();
    if (file === watch.live) return Infinity;
    // Nobody writes to a copy. Any other file stays until its writers have been quiet for a poll.
    const isCopy = isCompressed || this.#isCopy(file);
    const since = Math.min(watch.held.begunAt, this.#supersededAt);
    const quietAt = Math.max(since, current.grownAt) + this.#settings.pollInterval;
    const stay = Math.min(quietAt, since + LONGEST_STAY) - readAt;
    if (isCopy || stay <= 0) {
      this.#finish(current);
      return PROGRESS;
    }
    if (stay < Infinity) return Math.min(stay, LONGEST_STAY);
    if (watch.version === this.#surveyed) return this.#idle();

    // The log has no byte yet, but a file that was never seen at its path may have.
    const next = await this.#peek(current, file);
    if (!next) return this.#idle();
    this.#supersededAt = Math.min(next.stats.modified, Date.now());
    return PROGRESS;
  }

  /** The file that would be read after the current content. It is closed, unless it is held. */
  async #peek(current: GenerationReader, own: LogFile | null): Promise<LogFile | undefined> {
    const { place } = await this.#survey(ended(this.#pointAt(current)), own);
    if (place) await this.#discard(place);
    return place?.content.file;
  }

  #isCopy({ stats }: LogFile): boolean {
    return this.#truncated !== null && this.#truncated !== stats.identity;
  }

  async #discard({ content }: Place): Promise<void> {
    await content.close();
    this.#watch.release(content.file);
  }

  /**
   * Goes on in a copy of a truncated content if there is one, and otherwise ends it. Gives false if
   * the content, which `seemsIntact`, proves to be so.
   */
  async #followTruncation(current: GenerationReader, seemsIntact: boolean): Promise<boolean> {
    const watch = this.#watch;
    const { file } = current.content;
    if (!seemsIntact) watch.held.putBack(file);
    const checkpoint = this.#pointAt(current);
    const { action, place } = await this.#survey(checkpoint, seemsIntact ? file : null);
    if (seemsIntact && !place && action !== "giveUp") return this.done;
    if (seemsIntact) watch.held.putBack(file);
    this.#truncated = file.stats.identity;
    this.#supersededAt = Infinity;
    watch.turnTo(place?.content.file ?? null);
    if (place) {
      current.moveTo(place);
      return true;
    }
    // With no copy, the end that was read is trusted only if the log goes straight on from it. If the
    // file was wiped under another name, or a later copy comes next, a whole rotation went unseen.
    const next = (await this.#peek(current, null)) ?? watch.live;
    this.#finish(current, current.wasLive && next !== file);
    return true;
  }

  /** An unfinished last line is given as it is, unless the rest of it has been lost, or may have been. */
  #finish(current: GenerationReader, isUnsure = false): void {
    const { damage, file } = current.content;
    current.isFinished = true;
    if (damage) this.#report({ kind: "unreadable", path: file.path, error: damage });
    else if (current.hasUnread) this.#report({ kind: "truncated" });
    else if (isUnsure) this.#report({ kind: "missed" });
    else return;
    this.lines.stop();
  }

  /** Once the current content has given its last line. Its file stays open until the next is found. */
  async #leave(current: GenerationReader): Promise<Pause> {
    const { file } = current.content;
    const checkpoint = this.#pointAt(current);
    const isGone = this.#watch.current !== file;
    // The next copy may be made onto this one.
    if (!isGone && !this.#isCopy(file)) leave(this.#watch.left, file.path, current.stats, checkpoint);
    this.#checkpoint = isGone ? ended(checkpoint) : checkpoint;
    this.#path = this.path;
    this.#current = null;
    this.#surveyed = -1;
    this.lines.stop();
    await current.close();
    return PROGRESS;
  }

  /** Turns to the next content, and tells the handlers. */
  #begin(place: Place, gaps: Cause[]): void {
    const { file } = place.content;
    const { held, current, live } = this.#watch;
    const isPastTruncated =
      current?.stats.identity === this.#truncated || (held.has(file) && this.#isCopy(file));
    if (isPastTruncated) this.#truncated = null;
    const restart = this.#isRestart && (this.#truncated ? "truncated" : "replaced");
    // A file that has left the path may have been copied already.
    this.#firstSeen = file === live ? now() : 0;
    const hasMissed = held.skipTo(file);
    this.#startReading(place, place.fingerprint.offset);
    for (const gap of gaps) this.#report(gap);
    if (hasMissed && gaps.length === 0) this.#report({ kind: "missed" });
    if (restart) this.#tell(this.#settings.onRestart, restart);
  }

  /** Makes the lines of a content from offset `start` on the current ones. */
  #startReading(place: Place, start: number, counted?: string): void {
    const { layout, bufferSize, rules: given } = this.#settings;
    const { file } = place.content;
    const encoding = given.encoding ?? inheritedEncoding(this.#encoding, place.fingerprint.head);
    const rules = { ...given, encoding, cut: { ...given.cut, start } };
    this.#watch.turnTo(file);
    this.#current = new GenerationReader(place, bufferSize, (head) => paddingUnit(rules, head));
    this.#supersededAt = Infinity;
    this.#isRestart = true;
    this.#mayBeMissing = true;
    const refuse: Reject = (fault, lineNumber, offset) => {
      const isAtPath = file === this.#watch.live && !layout.pattern;
      const make = rejecting("followLines", isAtPath ? layout.name : this.path, start);
      return make(fault, lineNumber, offset, start > 0 && offset >= start ? counted : undefined);
    };
    this.lines = new Lines(this.#current, rules, refuse);
    if (this.done) this.lines.stop();
  }

  /** Waits for a change, unless what is at the path has been unreadable for too long. */
  #idle(): Pause {
    const { trouble } = this.#watch;
    if (!trouble || (isMissing(trouble.error) && this.#mayBeMissing)) return Infinity;
    const mayPass = isMissing(trouble.error) || isDenied(trouble.error);
    const left = mayPass ? trouble.since + GRACE - Date.now() : 0;
    if (left > 0) return Math.min(left, GRACE);
    trouble.since = Date.now();
    throw trouble.error;
  }

  #survey(checkpoint: Checkpoint, own: Known["own"]): Promise<Outcome> {
    const watch = this.#watch;
    this.#surveyed = watch.version;
    const known = { own, truncated: this.#truncated, lastRead: this.#lastRead };
    return survey(
      watch,
      checkpoint,
      known,
      () => !this.done,
      () => this.#expire(),
    );
  }

  #haveFoldersChanged(): boolean {
    const before = this.#stamps;
    this.#stamps = tokenOfAll(foldersOf(this.#settings.layout, this.#watch.target));
    return before === null || before !== this.#stamps;
  }

  #report(cause: Cause): void {
    const gap = gapOf(this.#settings.layout.name, cause);
    // One cause may hide both the checkpoint's file and the next.
    if (gap.message !== this.#lastGap) this.#tell(this.#settings.onGap, gap);
    this.#lastGap = gap.message;
  }

  #tell<News>(handler: ((news: News) => void) | undefined, news: News): void {
    try {
      if (!this.done) handler?.(news);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** While nobody reads: notes how far the file has grown, and lets go of memory if it can. */
  #whileUnread(): void {
    if (this.#stepping) return;
    try {
      this.#current?.noteGrowth();
      if (this.lines.position.offset === this.#current?.end && !this.#current.hasUnread)
        this.#releaseBuffers();
    } catch {
      // The next read meets the same failure, and throws it.
    }
  }

  /** Every byte that was read must have been filled. */
  #releaseBuffers(): void {
    if (!this.#current || this.lines.done) return;
    this.#updateCheckpoint();
    this.#current.releaseBuffers();
    this.lines.reopen();
  }

  get #encoding(): string | undefined {
    return this.lines.encoding ?? this.#checkpoint.encoding;
  }

  #pointAt(current: GenerationReader, offset: number = current.end): Checkpoint {
    const { path, stats } = current.content.file;
    const name = paths.basename(path);
    const target = paths.basename(this.#watch.target);
    const fingerprint = current.fingerprintAt(offset) as Fingerprint;
    return checkpointOf(
      fingerprint,
      stats.identity,
      current.timeAt(offset),
      this.#firstSeen,
      name.startsWith(target) ? target : name,
      this.#encoding,
    );
  }

  /**
   * Brings the checkpoint up to date, while the bytes before the last line's end are at hand. Until
   * new content has given a line, the end of the old is the better place: it has bytes to go by.
   */
  #updateCheckpoint(evenAtStart = false): void {
    const current = this.#current;
    const { offset } = this.lines.position;
    if (!current || this.done || !(offset > 0 || evenAtStart) || !current.fingerprintAt(offset)) return;
    const checkpoint = this.#pointAt(current, offset);
    const isUnmoved = this.#checkpoint.offset === offset && this.#checkpoint.tail === checkpoint.tail;
    this.#checkpoint =
      isUnmoved && this.#checkpoint.state === "rejected" ? { ...checkpoint, state: "rejected" } : checkpoint;
  }
}
