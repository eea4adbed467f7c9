// An open file of a log. These calls block, but are small, and are made only when the file changes.
import {
  type BigIntStats,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  statSync,
} from "node:fs";
import { checkRegular } from "@ft/input";
import { errorCode } from "@ft/internal";
import { encode } from "@ft/str";
import { type Checkpoint, digest, fingerprintOf } from "./checkpoint.js";
import { type Mark, SAMPLE_SIZE } from "./mark.js";

export interface LogFile {
  fd: number;
  /** As it was when the file was opened. */
  stats: BigIntStats;
}

const NEED = "followLines: path must be";

export function isSameInode(a: BigIntStats, b: BigIntStats): boolean {
  return a.ino === b.ino && a.dev === b.dev;
}

/** An inode's number is reused, so the birth time counts too. */
export function identityOf({ ino, birthtimeNs }: BigIntStats): string {
  return digest(encode(`${ino}:${birthtimeNs}`));
}

export function secondsOf({ mtimeMs }: BigIntStats): number {
  return Math.max(Math.floor(Number(mtimeMs) / 1000), 0);
}

export function checkpointAt(
  { stats }: LogFile,
  mark: Mark,
  encoding: string | undefined,
): Checkpoint {
  return { ...fingerprintOf(mark), encoding, file: identityOf(stats), modified: secondsOf(stats) };
}

function isMissing(error: unknown): boolean {
  return errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR";
}

export function openLog(path: string): LogFile {
  // Before opening, since a FIFO's writer would take that for a reader.
  checkRegular(statSync(path), NEED, path);
  const fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  return { fd, stats: fstatSync(fd, { bigint: true }) };
}

export function openLogIfThere(path: string): LogFile | null {
  try {
    return openLog(path);
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export function closeLog(file: LogFile | null): void {
  if (file) closeSync(file.fd);
}

function sample(fd: number, position: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  return bytes.subarray(0, size > 0 ? readSync(fd, bytes, 0, size, position) : 0);
}

/** The mark of what the file holds at `offset` now. */
export function markAt({ fd }: LogFile, offset: number): Mark {
  const size = Math.min(offset, SAMPLE_SIZE);
  return { offset, head: sample(fd, 0, SAMPLE_SIZE), tail: sample(fd, offset - size, size) };
}
