// Decides which of a pattern's matches are held, and in what order.
import { fs } from "@ft/input";
import type { Checkpoint } from "../checkpoint.js";
import {
  type Compare,
  isNamedLater,
  isSince,
  isWellBefore,
  orderOf,
  startOf,
} from "../decide/order.js";
import { asReused, roundAfter, withReuseByTimes, withReuseSince } from "../decide/reuse.js";
import { REUSE_INTERVAL } from "../durations.js";
import type { Claim } from "../files/layout.js";
import { isDenied, isMissing, LogFile } from "../files/log-file.js";
import type { Cause } from "../gap.js";
import type { HeldFiles } from "./held-files.js";
import { type Change, holdsCheckpoint, type LeftFiles } from "./left-files.js";
import { type Match, type Matches, matchesOf, matchOf } from "./matches.js";

/** What it uses of the `PathWatch`. */
interface Watch {
  readonly held: HeldFiles;
  readonly left: LeftFiles;
  readonly gaps: Cause[];
  readonly current: LogFile | null;
  hold(file: LogFile, at: number): void;
}

/** Reused matches of one tick keep the order that they come in, which is the ring's. */
function turnOrderOf(matches: Match[]): Compare {
  const compare = orderOf(matches);
  return (a, b) => (a.isReused && b.isReused && startOf(a) === startOf(b) ? 0 : compare(a, b));
}

export class MatchWatch {
  readonly #watch: Watch;
  readonly #matches: Matches;
  readonly #resume: Checkpoint | undefined;
  /** When each open file's generation began, which in a reused file is not at its birth. */
  readonly #births: WeakMap<LogFile, Pick<Match, "born" | "isReused">> = new WeakMap();
  /** The left files that are to be held again, until they have been opened. */
  #returning: Match[] = [];
  #hasGoneBack = false;
  #hasEvent = false;
  #polledLeftAt: number = performance.now();

  constructor(watch: Watch, pattern: Claim, resume: Checkpoint | undefined) {
    this.#watch = watch;
    this.#matches = matchesOf(pattern);
    this.#resume = resume;
  }

  /** For a poll: whether a look may find something, though the newest match is as it was. */
  isDue(): boolean {
    if (this.#matches.isStale()) return true;
    if (performance.now() - this.#polledLeftAt < REUSE_INTERVAL) return false;
    this.#polledLeftAt = performance.now();
    return this.#watch.left.mayHaveChanged();
  }

  /** A match other than the newest has been written to. */
  noteEvent(): void {
    this.#hasEvent = true;
  }

  /** Holds what is new, or at the first look only the newest. Says whether it has found any. */
  look(isFirst: boolean): boolean {
    const { held, left, gaps } = this.#watch;
    for (const file of held.takeOverwritten()) this.holdAgain(file);
    const isKnownStale = this.#hasEvent || this.#returning.length > 0;
    if (!isKnownStale && !this.#matches.isStale() && !left.mayHaveChanged()) return false;
    this.#hasEvent = false;
    for (const change of left.takeChanges()) this.#noteChange(change);
    const fresh = this.#matches.takeNew();
    const found = [...fresh, ...this.#returning];
    if (this.#returning.length > 0) found.sort(turnOrderOf(found));
    const { wanted, earlier } = isFirst
      ? this.#chooseFirst(found)
      : { wanted: found.filter((match) => !this.#isOld(match)), earlier: null };
    this.#holdAll(wanted);

    const skipped = (isFirst ? found : this.#matches.all).filter(
      (match) => !left.has(match) && !this.#isOpen(match),
    );
    const resume = isFirst ? this.#resume : undefined;
    for (const match of skipped) {
      const isOwed = resume !== undefined && match.modified > resume.time && !earlier?.has(match);
      left.addSkipped(match.path, match, resume && { isOwed });
    }
    // A newest match that is dated in the future was written before the clock was set back.
    const newest = wanted.at(-1);
    if (resume && newest && isWellBefore(Date.now(), newest.modified)) {
      for (const { path } of skipped.filter((match) => isNamedLater(match, newest)))
        gaps.push({ kind: "misdated", path });
    }
    return found.length > 0;
  }

  /** Gives a new turn to an open file that has been emptied and written again. */
  holdAgain(file: LogFile): void {
    file.refresh();
    this.#hold(file, asReused(matchOf(file)));
  }

  get #open(): LogFile[] {
    const { current, held } = this.#watch;
    return [...(current ? [current] : []), ...held.list.map(({ file }) => file)];
  }

  #isOpen({ inode }: Match): boolean {
    return this.#open.some(({ stats }) => stats.inode === inode);
  }

  #matchOf(file: LogFile): Match {
    return { ...matchOf(file), ...this.#births.get(file) };
  }

  /** It was moved or copied here with its old time. One that was written here is new by any clock. */
  #isOld(match: Match): boolean {
    const { current } = this.#watch;
    if (!current || match.changed === match.modified) return false;
    return !isSince(match.modified, startOf(this.#matchOf(current)));
  }

  /**
   * Puts `matches` in order, and chooses the newest. A survey goes by times, so it also chooses the
   * reused ones that share theirs. Those that are `earlier` than the checkpoint are not owed.
   */
  #chooseFirst(matches: Match[]): { wanted: Match[]; earlier: Set<Match> } {
    const resume = this.#resume;
    const own = matches.find(
      ({ identity, path }) => identity === resume?.file && holdsCheckpoint(path, resume) !== false,
    );
    const dated = resume ? withReuseSince(matches, own, resume) : withReuseByTimes(matches);
    const { later, earlier, outOfTurn } = roundAfter(matches, own, resume);
    for (const { path } of outOfTurn) this.#watch.gaps.push({ kind: "grown", path });
    const tied = later.filter((match) =>
      [own, ...later].some((other) => other !== match && other?.modified === match.modified),
    );
    const placed = new Set([...tied, ...earlier]);
    const others = dated.filter((_, at) => !placed.has(matches[at]));
    const reused = tied.map(asReused);
    const ordered = [...others, ...reused].sort(turnOrderOf([...dated, ...reused]));
    const newest = ordered.findLast((match) => tied.length === 0 || match.path !== own?.path);
    const wanted = ordered.filter((match) => match === newest || reused.includes(match));
    const places = new Map([...earlier, ...ordered].map(({ path }, at) => [path, at]));
    matches.sort((a, b) => Number(places.get(a.path)) - Number(places.get(b.path)));
    return { wanted, earlier: new Set(earlier) };
  }

  #noteChange(change: Change): void {
    const { left, gaps, held } = this.#watch;
    const { path, stats, hasOtherText, gap } = change;
    const match = matchOf(change);
    if (held.list.some(({ file }) => file.stats.inode === stats.inode)) return;
    if (gap) gaps.push(gap);
    if (hasOtherText) left.forget(stats);
    else if (gap && this.#mayBeLatest(match)) this.#hasGoneBack = true;
    else return;
    this.#returning = [...this.#returning.filter((each) => each.path !== path), asReused(match)];
  }

  /**
   * Whether anything says that a left file which has grown is the log's latest after all. The newest
   * may be an old one that `zcat` has restored. Once it has gone back, it must be able to return.
   */
  #mayBeLatest(match: Match): boolean {
    const newest = this.#open.at(-1);
    return (
      !newest ||
      this.#hasGoneBack ||
      match.born > newest.stats.born ||
      isNamedLater(match, matchOf(newest)) ||
      [".gz", ".zst", ".xz", ".bz2"].some((extension) => fs.existsSync(newest.path + extension))
    );
  }

  #holdAll(matches: Match[]): void {
    const returning = this.#returning;
    this.#returning = [];
    for (const [at, match] of matches.entries()) {
      try {
        this.#hold(new LogFile(match.path), match);
      } catch (error) {
        if (isMissing(error)) continue;
        // One that a later match has followed is not waited for, and is a gap when its turn comes.
        if (isDenied(error) && at < matches.length - 1) continue;
        const unopened = matches.slice(at);
        this.#returning = unopened.filter((each) => returning.includes(each));
        this.#matches.forget(unopened.filter((each) => !returning.includes(each)));
        throw error;
      }
    }
  }

  #hold(file: LogFile, match: Match): void {
    const held = this.#watch.held.list.map((each) => this.#matchOf(each.file));
    const compare = turnOrderOf([...held, match]);
    // One that is dated in the future was written before the clock was set back.
    const at = held.findLastIndex(
      (each) => compare(each, match) <= 0 || isWellBefore(Date.now(), each.modified),
    );
    this.#births.set(file, { born: match.born, isReused: match.isReused });
    this.#watch.hold(file, at + 1);
  }
}
