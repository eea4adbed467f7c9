// Reading from descriptors. `process` is never imported: that makes the stdio pipes non-blocking.
import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { Backoff, checkInteger, errorCode, INT_MAX } from "@ft/internal";
import type { Engine } from "../engine/engine.js";
import type { Source } from "../readers/sync-reader.js";
import { notSeekable, type Settings } from "../settings.js";

/** A descriptor that is lent, or a path to open. */
export type File = number | string | URL;

export function isFile(fn: string, source: unknown): source is File {
  if (typeof source === "number") checkInteger(fn, "a descriptor", source, 0, INT_MAX);
  return typeof source === "number" || typeof source === "string" || source instanceof URL;
}

function kindOf(stats: Stats): string {
  if (stats.isFIFO()) return "a pipe";
  if (stats.isSocket()) return "a socket";
  return stats.isDirectory() ? "a directory" : "a terminal or device";
}

/** The size of a regular file. Others are refused unopened, since opening a FIFO can block. */
export function seekableSize(file: File, settings: Settings): number {
  const stats = typeof file === "number" ? fstatSync(file) : statSync(file);
  if (stats.isFile()) return stats.size;
  const error = notSeekable(settings, kindOf(stats));
  throw Object.assign(error, { code: stats.isDirectory() ? "EISDIR" : "ESPIPE" });
}

/** What a read that threw comes to: 0 for the end, or `null` to try again. Rethrows a failure. */
export function countAfter(error: unknown): 0 | null {
  const code = errorCode(error);
  // Windows reports the end of a pipe as an error, and libuv retries EINTR for writes only.
  if (code === "EOF") return 0;
  if (code === "EAGAIN" || code === "EINTR") return null;
  throw error;
}

/** One read, which waits for a non-blocking descriptor. A short count is not the end; 0 is. */
export function readSome(
  fd: number,
  bytes: Uint8Array,
  offset: number,
  length: number,
  position: number | null,
  timeout: number,
): number {
  for (let backoff: Backoff | undefined; ; ) {
    try {
      return readSync(fd, bytes, offset, length, position);
    } catch (error) {
      if (countAfter(error) === 0) return 0;
    }
    backoff ??= new Backoff(timeout);
    backoff.sleep();
  }
}

export function readInto(engine: Engine, fd: number, atPosition: boolean): void {
  const { bytes, offset, length, position } = engine.space();
  engine.commit(
    readSome(fd, bytes, offset, length, atPosition ? position : null, engine.settings.timeout),
  );
}

/** A source that calls `read` with the file's descriptor, and closes that if it opened it. */
export function fileSource(file: File, read: (fd: number) => void): Source {
  if (typeof file === "number") return { read: (): void => read(file) };
  const fd = openSync(file, "r");
  return { read: (): void => read(fd), close: (): void => closeSync(fd) };
}
