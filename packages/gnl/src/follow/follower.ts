import { stat } from "node:fs";
import { errorCode, timedOut } from "@ft/internal";
import { Lines } from "../lines/lines.js";
import type { LineRules } from "../lines/rules.js";
import { looksRecoverable } from "../readers/failure.js";
import { refusing } from "../readers/refusal.js";
import { noLines, type Supply } from "../readers/supply.js";
import type { Beginning } from "./beginning.js";
import { Changes } from "./changes.js";
import { type Checkpoint, formatCheckpoint } from "./checkpoint.js";
import { FollowedFile, Read } from "./followed-file.js";
import { checkpointAt, closeLog, isSameInode, type LogFile } from "./log-file.js";
import { inheritedEncoding, type Mark, type Restart } from "./mark.js";
import { findHolder, findSuccessor, type Place } from "./siblings.js";

export interface FollowSettings {
  /** As the caller gave it, for messages. */
  name: string;
  /** Absolute, so that a change of directory does not move it. */
  path: string;
  rules: LineRules;
  bufferSize: number;
  pollInterval: number;
  timeout: number;
  onRestart: ((reason: Restart) => void) | undefined;
}

/** A new log may get its owner and mode a moment after it is made. This is in milliseconds. */
const PERMISSION_GRACE = 1000;

const isDenied = (error: unknown): boolean => /^(EACCES|EPERM)$/.test(errorCode(error) ?? "");

/** Supplies one content of a log after another, and is never done until it is closed. */
export class Follower implements Supply {
  lines: Lines;
  done = false;
  readonly releases: boolean = true;
  readonly #settings: FollowSettings;
  readonly #changes: Changes;
  #current: FollowedFile | null = null;
  /** Held from when it has its first byte until the current file is drained. */
  #successor: Place | null = null;
  /** Why the next content is not the current one's sequel. It is `null` before the first. */
  #restart: Restart | null;
  #checkpoint: Checkpoint;
  #deniedSince: number | null = null;
  readonly #failure: { error: unknown } | null;

  constructor(settings: FollowSettings, { place, checkpoint, restart, failure }: Beginning) {
    this.#settings = settings;
    this.#changes = new Changes(settings.path);
    this.#checkpoint = checkpoint;
    this.#restart = restart;
    this.#failure = failure;
    this.lines = noLines(settings.rules);
    if (place) this.#begin(place, checkpoint.encoding);
    else this.#changes.watch();
  }

  get checkpoint(): string {
    this.#remember();
    return formatCheckpoint(this.#checkpoint);
  }

  async wait(): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    this.#remember();
    const { timeout, pollInterval } = this.#settings;
    const deadline = performance.now() + timeout;
    while (!this.done && !(await this.#step())) {
      const left = deadline - performance.now();
      if (left <= 0) throw timedOut(timeout);
      await this.#changes.next(Math.min(pollInterval, left));
    }
  }

  recoversFrom(error: unknown): boolean {
    return looksRecoverable(error) || (isDenied(error) && !this.#failure);
  }

  async close(): Promise<void> {
    this.#remember();
    this.done = true;
    this.lines.stop();
    this.#changes.close();
    closeLog(this.#successor?.file ?? null);
    await this.#current?.close();
  }

  /** Looks at the log once. Returns whether anything has come of it. */
  async #step(): Promise<boolean> {
    const current = this.#current;
    if (!current || this.lines.done) return this.#switch();
    const read = await current.read();
    if (this.done || read === Read.Bytes) return true;
    if (read === Read.Truncated) {
      this.#followContent(current);
    } else if (this.#successor) {
      current.finish();
    } else {
      if ((await this.#isAtPath(current.file)) || this.done) return false;
      // The old file is read once more, for what its writer added before turning to the new one.
      return this.#findSuccessor(current.file);
    }
    return true;
  }

  /** Goes on in a copy of truncated content if there is one. Otherwise that content has ended. */
  #followContent(current: FollowedFile): void {
    const point = this.#pointAt(current, current.markAt(current.end) as Mark);
    const copy = findHolder(this.#settings.path, point);
    closeLog(this.#successor?.file ?? null);
    this.#successor = null;
    this.#restart = "truncated";
    if (copy && !isSameInode(copy.file.stats, current.file.stats)) {
      current.moveTo(copy.file);
    } else {
      closeLog(copy?.file ?? null);
      current.finish();
    }
  }

  #isAtPath(file: LogFile): Promise<boolean> {
    return new Promise((resolve) => {
      stat(this.#settings.path, { bigint: true }, (error, stats) => {
        const isSame = !error && isSameInode(stats, file.stats);
        if (isSame) file.stats = stats;
        resolve(isSame);
      });
    });
  }

  #findSuccessor(finished: LogFile | undefined): boolean {
    try {
      this.#successor = findSuccessor(
        this.#settings.path,
        finished?.stats ?? null,
        this.#restart === "truncated",
      );
      this.#deniedSince = null;
    } catch (error) {
      this.#deniedSince ??= performance.now();
      if (!isDenied(error) || performance.now() - this.#deniedSince >= PERMISSION_GRACE) {
        this.#deniedSince = null;
        throw error;
      }
    }
    return this.#successor !== null;
  }

  /** Turns to the next content, if it has begun. */
  async #switch(): Promise<boolean> {
    const finished = this.#current;
    if (!this.#successor && !this.#findSuccessor(finished?.file)) return false;
    const place = this.#successor as Place;
    const restart = this.#restart ?? (finished && "replaced");
    const before = this.lines.encoding ?? this.#checkpoint.encoding;
    this.#successor = null;
    this.#restart = null;
    this.lines.stop();
    this.#begin(place, restart === "truncated" ? before : undefined);
    await finished?.close();
    if (restart && !this.done) this.#settings.onRestart?.(restart);
    return true;
  }

  #begin(place: Place, encodingBefore: string | undefined): void {
    const { name, rules, bufferSize } = this.#settings;
    const { offset: start, head } = place.mark;
    const encoding = rules.encoding ?? inheritedEncoding(encodingBefore, head);
    this.#current = new FollowedFile(place, bufferSize);
    const refuse = refusing("followLines", name, start);
    this.lines = new Lines(
      this.#current,
      { ...rules, encoding, cut: { ...rules.cut, start } },
      refuse,
    );
    this.#changes.watch();
  }

  #pointAt({ file }: FollowedFile, mark: Mark): Checkpoint {
    return checkpointAt(file, mark, this.lines.encoding ?? this.#checkpoint.encoding);
  }

  /**
   * Brings the checkpoint up to date, while the bytes before the last line's end are at hand. Until
   * new content has given a line, the end of the old is the better place: it has bytes to go by.
   */
  #remember(): void {
    const { offset } = this.lines.position;
    const mark = offset > 0 && !this.done && this.#current?.markAt(offset);
    if (mark && this.#current) this.#checkpoint = this.#pointAt(this.#current, mark);
  }
}
