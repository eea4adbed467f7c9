import type { Stats } from "node:fs";
import { fs, LONGEST_TIMER } from "@ft/input";
import type { Checkpoint } from "../checkpoint.js";
import type { Family } from "../files/family.js";
import { type Layout, paths, targetOf } from "../files/layout.js";
import { isMissing, LogFile, statFile } from "../files/log-file.js";
import type { Cause } from "../gap.js";
import { poll, type Unsubscribe, watchFolder } from "./changes.js";
import { HeldFiles } from "./held-files.js";
import { LeftFiles } from "./left-files.js";
import { MatchWatch } from "./match-watch.js";

const IF_THERE = { throwIfNoEntry: false };

/** A number that changes when a file does. A poll makes no more than this, so that it is cheap. */
function signatureOf(stats: Stats | undefined): number {
  return stats
    ? (stats.ctimeMs % 2 ** 30) +
        (stats.mtimeMs % 2 ** 30) +
        stats.size * Math.PI +
        (stats.ino % 2 ** 30) * Math.E
    : 0;
}

/** Watches a log's path, even while nobody reads, and opens each file that appears there. */
export class PathWatch {
  readonly layout: Layout;
  readonly held: HeldFiles = new HeldFiles();
  readonly left: LeftFiles;
  /** The file that is being read. */
  current: LogFile | null = null;
  /** Where the path last led. */
  target: string;
  /** Why the last look found no file that it could open. */
  trouble: { error: unknown; since: number } | null = null;
  /** It goes up when the path leads to another file, and when one that is held gets its first byte. */
  version = 0;
  /** The gaps that a look has found, until the follower reports them. */
  readonly gaps: Cause[] = [];
  /** What the last survey found, while the follower is catching up through those files. */
  family: Family | null = null;
  /** Is called on any change while no read waits. */
  readonly onChange: () => void;
  readonly #matches: MatchWatch | null;
  readonly #stopPolling: Unsubscribe;
  #unwatch: Unsubscribe[] = [];
  #watchedTarget: string | null = null;
  /** As of the last poll, unless that failed. */
  #signature: number | null = null;
  #wasQuiet = false;
  #isStopped = false;
  #hasChanged = false;
  #waiting: { resolve(): void; timer: ReturnType<typeof setTimeout>; polls: boolean } | null = null;

  /** It begins with the file that is at the path now, or with the newest match. */
  constructor(layout: Layout, pollInterval: number, onChange: () => void, resume?: Checkpoint) {
    this.onChange = onChange;
    this.layout = layout;
    this.target = layout.path;
    this.left = new LeftFiles(layout.pattern !== null);
    this.#matches = layout.pattern && new MatchWatch(this, layout.pattern, resume);
    this.#stopPolling = poll(pollInterval, () => this.#poll());
    this.#watchFolders();
    this.look(true);
  }

  /** The file that is at the path, if that is open. */
  get live(): LogFile | null {
    return this.trouble ? null : this.#newest;
  }

  look(isFirst = false): void {
    if (this.#isStopped) return;
    const { trouble } = this;
    try {
      if (this.#matches) this.#lookAtMatches(this.#matches, isFirst);
      else this.#lookAtPath();
      if (this.held.refresh(false) || trouble) this.version++;
      this.trouble = null;
    } catch (error) {
      const isNew = !trouble || isMissing(trouble.error) !== isMissing(error);
      this.trouble = { error, since: isNew ? Date.now() : trouble.since };
      if (isNew) this.version++;
    }
  }

  /** Keeps a file open until its turn, which is the last unless `at` says otherwise. */
  hold(file: LogFile, at?: number): void {
    file.watch(this.#onFileEvent);
    this.held.add(file, at);
    this.version++;
  }

  /** Gives the file that was being read another turn, since it has a new generation. */
  putBack(file: LogFile): void {
    if (file.isGone) return;
    if (!this.#matches) {
      this.held.putBack(file);
      return;
    }
    // The matches that were reused before it come first.
    this.#matches.noteEvent();
    this.look();
    this.#matches.holdAgain(file);
  }

  /** Closes a file, unless it is held. */
  release(file: LogFile): void {
    if (!this.held.has(file)) file.close();
  }

  /** Makes a file the one that is being read, and releases the last. */
  turnTo(file: LogFile | null): void {
    if (this.current && this.current !== file) this.release(this.current);
    this.current = file;
    this.version++;
    if (!file) return;
    this.held.remove(file);
    this.left.forget(file.stats);
    file.watch(this.#onFileEvent);
  }

  /**
   * Resolves after `pause` milliseconds, or sooner if there has been a change since the last call.
   * With `polls`, a poll counts as one. The process stays alive until then.
   */
  async next(pause: number, polls: boolean): Promise<void> {
    if (!this.#hasChanged && this.gaps.length === 0) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(() => this.#wake(), Math.min(pause, LONGEST_TIMER));
        this.#waiting = { resolve, timer, polls };
      });
    }
    this.#hasChanged = false;
  }

  /** Stops watching, and ends a wait. */
  stop(): void {
    this.#stopPolling();
    for (const unwatch of this.#unwatch.splice(0)) unwatch();
    this.#isStopped = true;
    this.#wake();
  }

  close(): void {
    this.held.close();
    this.turnTo(null);
  }

  get #newest(): LogFile | null {
    return this.held.list.at(-1)?.file ?? this.current;
  }

  #wake(): void {
    this.#hasChanged = true;
    clearTimeout(this.#waiting?.timer);
    this.#waiting?.resolve();
    this.#waiting = null;
  }

  #notice(): void {
    this.look();
    if (!this.#waiting) this.onChange();
    this.#wake();
  }

  /** A read that is woken looks at the path itself, once it has found nothing more to read. */
  readonly #onFileEvent = (): void => (this.#waiting ? this.#wake() : this.#notice());

  #poll(): void {
    const before = this.#signature;
    try {
      if (this.#matches?.isDue()) this.#notice();
      const path = this.#matches ? this.#newest?.path : this.layout.path;
      this.#signature = signatureOf(path === undefined ? path : fs.statSync(path, IF_THERE));
      const { current } = this;
      if (current && current !== this.live)
        this.#signature += signatureOf(fs.fstatSync(current.fd));
    } catch {
      // The look that follows says what is wrong.
      this.#signature = null;
    }
    const isTroubled = this.trouble !== null && !isMissing(this.trouble.error);
    const isQuiet = before !== null && this.#signature === before && !isTroubled;
    // A second change within the clock's tick may leave no sign, so each earns one more look.
    if (!isQuiet || !this.#wasQuiet || this.#waiting?.polls) this.#notice();
    this.#wasQuiet = isQuiet;
  }

  #watchFolders(): void {
    const { pattern, path } = this.layout;
    const before = this.#unwatch;
    this.#watchedTarget = this.target;
    this.#unwatch = [...new Set([path, pattern ? path : this.target])].map((each) => {
      const own = paths.basename(each);
      return watchFolder(paths.dirname(each), (event, name) => {
        const matters = name === null || (pattern ? pattern.matches(name) : name === own);
        if (!matters) return;
        if (event === "rename") this.version++;
        const isOtherMatch = pattern !== null && name !== paths.basename(this.target);
        if (isOtherMatch) this.#matches?.noteEvent();
        // A file that is open has its own watch.
        if (event === "rename" || !this.live || isOtherMatch) this.#notice();
      });
    });
    for (const unwatch of before) unwatch();
  }

  #lookAtPath(isRetry = false): void {
    const { path } = this.layout;
    const stats = statFile(path);
    if (stats && stats.inode === this.#newest?.stats.inode) return;
    this.target = targetOf(path) ?? this.target;
    if (stats || this.target !== this.#watchedTarget) this.#watchFolders();
    let file: LogFile;
    try {
      file = new LogFile(path);
    } catch (error) {
      if (stats && !isMissing(error)) this.held.addUnopened(stats);
      throw error;
    }
    if (file.stats.inode !== stats?.inode && !isRetry) {
      // The path has changed during this look, so `target` may be another file's.
      file.close();
      this.#lookAtPath(true);
    } else if (file.stats.inode === this.current?.stats.inode && this.held.begunAt === null) {
      // The file that is being read is back, and nothing was written elsewhere meanwhile.
      file.close();
      this.held.close();
    } else {
      file.path = this.target;
      this.hold(file);
    }
  }

  #lookAtMatches(matches: MatchWatch, isFirst: boolean): void {
    if (matches.look(isFirst)) this.#watchFolders();
    this.target = this.#newest?.path ?? this.target;
    if (!this.#newest) {
      const { path } = this.layout;
      throw Object.assign(new Error(`ENOENT: no file matches '${path}'`), { code: "ENOENT", path });
    }
  }
}
