// The ways to name a file. `process` is never imported: that makes the stdio pipes non-blocking.
import type { Stats } from "node:fs";
import { checkInteger, errorCode, INT_MAX, pathOf } from "@ft/internal";
import { fs } from "./fs.js";

/** A descriptor that is lent. A `FileHandle` is one, and its `fd` is -1 once it is closed. */
export interface Lent {
  readonly fd: number;
}

/** A path to open, or a descriptor. */
export type File = string | Lent;

export function isFileHandle(source: unknown): source is Lent {
  const { fd, stat } = Object(source);
  return typeof fd === "number" && typeof stat === "function";
}

/** The file that `source` names, or `undefined` if it is another kind of thing. */
export function fileOf(fn: string, source: unknown): File | undefined {
  if (typeof source !== "number")
    return pathOf(source) ?? (isFileHandle(source) ? source : undefined);
  checkInteger(fn, "a descriptor", source, 0, INT_MAX);
  return { fd: source };
}

export function descriptorOf({ fd }: Lent): number {
  if (fd >= 0 && fd <= INT_MAX) return fd;
  throw Object.assign(new Error(`EBADF: bad file descriptor, ${fd}`), { code: "EBADF" });
}

function kindOf(stats: Stats): string {
  if (stats.isFIFO()) return "a pipe";
  if (stats.isSocket()) return "a socket";
  return stats.isDirectory() ? "a directory" : "a terminal or device";
}

/** `need` starts the message, as in "readLines: start and end need". */
export function checkRegular(stats: Stats, need: string, path?: string): void {
  if (stats.isFile()) return;
  const error = new RangeError(
    `${need} a regular file, got ${kindOf(stats)}${path ? ` (${path})` : ""}`,
  );
  throw Object.assign(error, { code: stats.isDirectory() ? "EISDIR" : "ESPIPE" }, path && { path });
}

/** The size of a regular file. Others are rejected unopened, since opening a FIFO can block. */
export function regularSize(file: File, need: string): number {
  const stats = typeof file === "string" ? fs.statSync(file) : fs.fstatSync(descriptorOf(file));
  checkRegular(stats, need, typeof file === "string" ? file : undefined);
  return stats.size;
}

/** As a source's `size`. Files such as those in /proc have bytes, and report a size of 0. */
export function sizeOf(file: Lent): number {
  return fs.fstatSync(descriptorOf(file)).size || Infinity;
}

/** Node names the path when `open` fails, but not when `read` does, as it does on a folder. */
export function withPath(error: unknown, path: string | undefined): unknown {
  const isFromRead = Object(error).syscall === "read" || errorCode(error) === "EISDIR";
  if (path === undefined || !isFromRead) return error;
  const failure = error as Error;
  if (!failure.message.includes(`'${path}'`)) {
    const message = `${failure.message} '${path}'`;
    // An uncaught error is printed from its stack, which has a copy of the message.
    if (failure.stack) failure.stack = failure.stack.replace(failure.message, () => message);
    failure.message = message;
  }
  return Object.assign(failure, { path });
}
