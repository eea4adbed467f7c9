// An open file of a log. These calls block, but are small, and are made only when it has changed.
import type { BigIntStats, FSWatcher } from "node:fs";
import { checkRegular, fs, readOnce } from "@ft/input";
import { errorCode } from "@ft/internal";
import { digestOfText } from "../checkpoint.js";
import type { Times } from "../decide/order.js";
import { type Fingerprint, isSameGeneration, SAMPLE_SIZE } from "../fingerprint.js";
import { tryToWatch } from "../watch/changes.js";

export interface FileStats extends Times {
  /** No other file has it, for as long as this one is open. */
  inode: string;
  /** What a checkpoint knows the file by. An inode's number is reused, so its birth counts too. */
  identity: string;
  size: number;
  isDeleted: boolean;
}

const milliseconds = (nanoseconds: bigint): number => Number(nanoseconds / 1000n) / 1000;

let areBirthsFalse: boolean | undefined;

/**
 * On Linux without `statx`, Node reports the change time for the birth, even of /proc, which has
 * none.
 */
function birthOf({ birthtimeNs, ctimeNs }: BigIntStats): bigint {
  if (birthtimeNs !== ctimeNs || process.platform !== "linux") return birthtimeNs;
  try {
    if (areBirthsFalse === undefined) {
      const proc = fs.statSync("/proc/self", { bigint: true });
      areBirthsFalse = proc.birthtimeNs === proc.ctimeNs;
    }
  } catch {
    areBirthsFalse = false;
  }
  return areBirthsFalse ? 0n : birthtimeNs;
}

function statsOf(stats: BigIntStats): FileStats {
  const birth = birthOf(stats);
  return {
    // On Windows, some versions of Node report one device for a path and another for its
    // descriptor.
    inode: `${process.platform === "win32" ? 0 : stats.dev}:${stats.ino}`,
    identity: digestOfText(`${stats.ino}:${birth}`),
    born: milliseconds(birth),
    modified: milliseconds(stats.mtimeNs),
    changed: milliseconds(stats.ctimeNs),
    size: Number(stats.size),
    isDeleted: stats.nlink === 0n,
  };
}

/** NFS says so of a file that another client has deleted, even if it is open. */
const isStale = (error: unknown): boolean => errorCode(error) === "ESTALE";
export const isMissing = (error: unknown): boolean =>
  /^(ENOENT|ENOTDIR|ESTALE)$/.test(`${errorCode(error)}`);
export const isDenied = (error: unknown): boolean => /^(EACCES|EPERM)$/.test(`${errorCode(error)}`);

/** Only "not there" returns `undefined`. Any other failure throws. */
export function ifThere<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** The stats of the regular file at `path`, if there is one. */
export function statFile(path: string): FileStats | undefined {
  const stats = ifThere(() => fs.statSync(path, { bigint: true }));
  return stats?.isFile() ? statsOf(stats) : undefined;
}

export class LogFile {
  fd: number;
  /** Where it was last known to be. */
  path: string;
  /** As of the last `refresh`. */
  stats: FileStats;
  /** Whether it was deleted and its bytes have gone too, as on NFS. It then seems empty. */
  isGone = false;
  #watcher: FSWatcher | null = null;

  constructor(path: string) {
    // Before opening, since a FIFO's writer would take that for a reader.
    checkRegular(fs.statSync(path), "followLines: path must be", path);
    this.fd = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    this.path = path;
    try {
      this.stats = statsOf(fs.fstatSync(this.fd, { bigint: true }));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get isClosed(): boolean {
    return this.fd < 0;
  }

  refresh(): FileStats {
    try {
      if (!this.isGone) this.stats = statsOf(fs.fstatSync(this.fd, { bigint: true }));
    } catch (error) {
      this.#noteDeleted(error);
    }
    return this.stats;
  }

  /** Up to `size` bytes from `position`. */
  sample(position: number, size: number): Uint8Array {
    const bytes = new Uint8Array(this.isGone ? 0 : size);
    try {
      return bytes.subarray(0, bytes.length && fs.readSync(this.fd, bytes, 0, size, position));
    } catch (error) {
      return bytes.subarray(0, this.#noteGone(error));
    }
  }

  /** Fills `bytes` from `position` without blocking, and says how many. */
  read(bytes: Uint8Array, position: number): Promise<number> {
    if (this.isGone) return Promise.resolve(0);
    return readOnce(this.fd, bytes, position).catch((error) => this.#noteGone(error));
  }

  /** The fingerprint of what it holds at `offset` now. */
  fingerprintAt(offset: number): Fingerprint {
    const size = Math.min(offset, SAMPLE_SIZE);
    return { offset, head: this.sample(0, SAMPLE_SIZE), tail: this.sample(offset - size, size) };
  }

  /** Whether it holds the fingerprint's generation now. */
  holds(fingerprint: Fingerprint): boolean {
    const { head, tail } = this.fingerprintAt(fingerprint.offset);
    return isSameGeneration(fingerprint, head, tail);
  }

  /** Watches the file itself, wherever a move takes it. */
  watch(onChange: () => void): void {
    this.#watcher ??= tryToWatch(this.path, onChange);
  }

  close(): void {
    this.#watcher?.close();
    if (!this.isClosed) ifThere(() => fs.closeSync(this.fd));
    this.#watcher = null;
    this.fd = -1;
  }

  /** Throws any error but `ESTALE`. The server may give the inode's number to another file now. */
  #noteDeleted(error: unknown): void {
    if (!isStale(error)) throw error;
    this.stats = { ...this.stats, inode: `stale:${this.fd}`, isDeleted: true };
  }

  /** Returns the count of bytes that the failed read has brought. */
  #noteGone(error: unknown): 0 {
    this.#noteDeleted(error);
    this.stats = { ...this.stats, size: 0 };
    this.isGone = true;
    return 0;
  }
}

/** Uses the file at `path` for a moment, if it is there and may be read. */
export function briefly<Result>(path: string, use: (file: LogFile) => Result): Result | undefined {
  let file: LogFile | undefined;
  try {
    file = ifThere(() => new LogFile(path));
    return file && use(file);
  } catch (error) {
    if (isDenied(error)) return undefined;
    throw error;
  } finally {
    file?.close();
  }
}
