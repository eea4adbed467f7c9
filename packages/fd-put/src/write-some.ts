// One write, made so that its count is true on every runtime.
import { errorCode } from "@ft/internal";
import { fs, isTerminal } from "./system.js";

/** Writes some of the bytes and says how many: 0 if the descriptor is full. */
type WriteSome = (fd: number, bytes: Uint8Array, offset: number, length: number) => number;

/** Some systems refuse a longer write, and Node mishandles one past 2^31 - 1. */
const LARGEST_WRITE = 0x40000000;

const plainly: WriteSome = (fd, bytes, offset, length) => {
  try {
    return fs.writeSync(fd, bytes, offset, Math.min(length, LARGEST_WRITE));
  } catch (error) {
    const code = errorCode(error);
    if (code === "EAGAIN" || code === "EINTR") return 0;
    // Node 20 on Windows has this name for a pipe that is closed.
    throw code === "EOF" ? Object.assign(error as Error, { code: "EPIPE" }) : error;
  }
};

/** PIPE_BUF: a pipe takes all of such a write, or none of it. */
const atomicSize = (): number => (process.platform === "linux" ? 4096 : 512);

/** Deno goes on after a short write, and if it then meets a full pipe, throws with no count. */
const inAtomicPieces: WriteSome = (fd, bytes, offset, length) =>
  plainly(fd, bytes, offset, Math.min(length, atomicSize()));

/** A Windows console shows a descriptor's bytes in its code page. Node's stream converts them. */
const toConsole: WriteSome = (fd, bytes, offset, length) => {
  // A copy, since the caller's buffer is reused.
  (fd === 1 ? process.stdout : process.stderr).write(
    Buffer.from(bytes.subarray(offset, offset + length)),
  );
  return length;
};

/** The way to write `length` bytes to `fd`. */
export function writerFor(fd: number, length: number): WriteSome {
  if (process.platform === "win32")
    return (fd === 1 || fd === 2) && isTerminal(fd) ? toConsole : plainly;
  return "Deno" in globalThis && length > atomicSize() && !fs.fstatSync(fd).isFile()
    ? inAtomicPieces
    : plainly;
}
