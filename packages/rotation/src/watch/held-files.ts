import { digest } from "../checkpoint.js";
import { CLOCK_TICK } from "../durations.js";
import type { FileStats, LogFile } from "../files/log-file.js";
import { continuesHead, NO_BYTES, SAMPLE_SIZE, withoutPadding } from "../fingerprint.js";
import { wasShredPass } from "../rare/shred.js";

/** A file that was seen at the log's path, and is kept open until its turn. */
export interface Held {
  file: LogFile;
  /** Its first bytes, as of its stats or just after. */
  head: Uint8Array;
  /** When it was first known to have a byte. It is `null` while it is empty. */
  begunAt: number | null;
  /** What was at the path before this, and could not be kept. Each must turn up, or is a gap. */
  missed: Missed[];
  /** Whether `head` has replaced an earlier one since the file left the path. */
  isOverwritten: boolean;
}

/** A generation is known by its file, by its first bytes, or by either. */
interface Missed {
  identity: string | null;
  headSize: number;
  head: string;
}

/** With the one that is being read, this is how many files a follower has open between its looks. */
const MOST_HELD = 63;

function missedOf(identity: string | null, bytes: Uint8Array): Missed {
  const head = withoutPadding(bytes);
  return { identity, headSize: head.length, head: digest(head) };
}

/** The files that wait to be read, in the order in which they were at the log's path. */
export class HeldFiles {
  readonly list: Held[] = [];
  #unopened: Missed[] = [];

  /** When the first of them had its first byte, if any has one. */
  get begunAt(): number | null {
    const times = this.list.flatMap(({ begunAt }) => begunAt ?? []);
    return times.length > 0 ? Math.min(...times) : null;
  }

  /** Past the limit, the one before it is let go, and has to be found again by its name. */
  add(file: LogFile, at: number = this.list.length): void {
    const missed = this.#unopened.filter(({ identity }) => identity !== file.stats.identity);
    this.#unopened = [];
    const held = { file, head: NO_BYTES, begunAt: null, missed, isOverwritten: false };
    this.list.splice(at, 0, held);
    this.#refresh(held);
    const twin = this.list.find(
      (each) => each !== held && each.file.stats.inode === file.stats.inode,
    );
    if (twin) this.#drop(twin);
    if (this.list.length <= MOST_HELD) return;
    const last = this.list[MOST_HELD - 1];
    this.#refresh(last);
    if (last.file.stats.size > 0) last.missed.push(missedOf(last.file.stats.identity, last.head));
    this.#drop(last);
  }

  /** Puts the file that was being read first again, since it has a new generation. */
  putBack(file: LogFile): void {
    this.add(file, 0);
    this.list[0].isOverwritten = this.list.length > 1;
  }

  /** Takes out those that were emptied and written again while a later one waited. They stay open. */
  takeOverwritten(): LogFile[] {
    for (const held of this.list.slice(0, -1)) this.#refresh(held);
    const files = this.list.flatMap(({ file, isOverwritten, begunAt }) =>
      isOverwritten && begunAt !== null && file !== this.list.at(-1)?.file ? file : [],
    );
    for (const file of files) this.remove(file);
    return files;
  }

  /** Notes a file that is at the path, and cannot be opened. */
  addUnopened({ identity, size }: FileStats): void {
    if (size > 0 && !this.#unopened.some((each) => each.identity === identity))
      this.#unopened.push(missedOf(identity, NO_BYTES));
  }

  has(file: LogFile): boolean {
    return this.#indexOf(file) >= 0;
  }

  /** Brings the newest and the empty ones up to date, or else all. Says whether one has begun. */
  refresh(all: boolean): boolean {
    const empty = this.list.filter(({ begunAt }) => begunAt === null);
    for (const held of all ? this.list : new Set([...empty, ...this.list.slice(-1)]))
      this.#refresh(held);
    return empty.some(({ begunAt }) => begunAt !== null);
  }

  /** Notes that a generation is going to be read, so that it is not missed. */
  noteFound(file: LogFile, head: Uint8Array): void {
    this.refresh(false);
    const isThis = (missed: Missed): boolean =>
      missed.identity === file.stats.identity ||
      (missed.headSize > 0 && digest(head.subarray(0, missed.headSize)) === missed.head);
    const owner = this.list.find(({ missed }) => missed.some(isThis))?.missed;
    owner?.splice(owner.findIndex(isThis), 1);
  }

  /** Lets go of all up to `file`, which stays open. Says whether a generation has not turned up. */
  skipTo(file: LogFile): boolean {
    const skipped = this.list.splice(0, this.#indexOf(file) + 1);
    for (const held of skipped) if (held.file !== file) held.file.close();
    return skipped.some(({ missed }) => missed.length > 0);
  }

  /** Takes a file out of its turn, and leaves it open. */
  remove(file: LogFile): void {
    const at = this.#indexOf(file);
    if (at < 0) return;
    const [{ missed }] = this.list.splice(at, 1);
    if (this.list[at]) this.list[at].missed = missed.concat(this.list[at].missed);
  }

  close(): void {
    for (const { file } of this.list.splice(0)) file.close();
  }

  #indexOf(file: LogFile): number {
    return this.list.findIndex((held) => held.file === file);
  }

  #drop({ file }: Held): void {
    this.remove(file);
    file.close();
  }

  #refresh(held: Held): void {
    const { size, modified } = held.file.refresh();
    const head = size > 0 ? held.file.sample(0, SAMPLE_SIZE) : NO_BYTES;
    if (!continuesHead(head, held.head)) {
      if (!wasShredPass(held)) held.missed.push(missedOf(null, held.head));
      held.isOverwritten = held !== this.list.at(-1);
    }
    held.head = head;
    const latest = Math.min(modified + CLOCK_TICK, Date.now());
    held.begunAt = size > 0 ? Math.min(held.begunAt ?? latest, latest) : null;
  }
}
