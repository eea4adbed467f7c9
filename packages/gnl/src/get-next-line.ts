import { badArgument, INT_MAX } from "@ft/internal";
import { Engine, type Line } from "./engine/engine.js";
import { LineBlock } from "./engine/line-block.js";
import { LineError } from "./line-error.js";
import { BASIC_OPTIONS, settingsOf } from "./settings.js";
import { readInto, readSome } from "./sources/descriptor.js";
import { identityOf, startedOver } from "./sources/ended-file.js";
import type { GetNextLineOptions, LineOf } from "./types.js";

/** The descriptors that are part-way through their input. */
const reading: Map<number, Engine> = /* @__PURE__ */ new Map();
/** Regular files that have been read to their end, and may grow. These hold no buffer. */
const ended: Map<number, { engine: Engine; identity: string }> = /* @__PURE__ */ new Map();
const errors: Map<number, Error> = /* @__PURE__ */ new Map();

/** The block of the descriptor that was read last, which spares most calls a look-up. */
const latest: { fd: number; block: LineBlock } = { fd: -1, block: /* @__PURE__ */ new LineBlock() };

function checkDescriptor(fn: string, fd: number): void {
  if (!Number.isInteger(fd)) throw badArgument(fn, "fd", "an integer", fd, typeof fd === "number");
}

/** The engine that goes on where an ended file has grown, or else `fresh`. */
function engineFor(fd: number, fresh: Engine, hasOptions: boolean): Engine {
  if (fd < 0 || fd > INT_MAX) {
    throw Object.assign(new Error(`EBADF: bad file descriptor, ${fd}`), { code: "EBADF" });
  }
  const earlier = ended.get(fd);
  ended.delete(fd);
  if (!earlier || earlier.identity !== identityOf(fd)) return fresh;
  const sample = new Uint8Array(
    Math.min(earlier.engine.settings.bufferSize, fresh.settings.bufferSize, 256),
  );
  const bytes = sample.subarray(0, readSome(fd, sample, 0, sample.length, null, Infinity));
  const engine = startedOver(fd, bytes, earlier.engine.position, hasOptions)
    ? fresh
    : earlier.engine;
  engine.reopen();
  engine.push(bytes, 0);
  return engine;
}

/** Forgets a descriptor whose input has ended, but for what a growing file needs. */
function retire(fd: number, engine: Engine): void {
  engine.stop();
  reading.delete(fd);
  const identity = identityOf(fd);
  if (identity) ended.set(fd, { engine, identity });
}

function refill(fd: number, options: GetNextLineOptions | undefined): Line | null {
  const known = reading.get(fd);
  let engine = known;
  if (!engine) {
    checkDescriptor("getNextLine", fd);
    engine = new Engine(
      settingsOf("getNextLine", options, BASIC_OPTIONS, { delimiter: "\n", keepEnds: true }),
    );
    errors.delete(fd);
  }
  try {
    if (!known) engine = engineFor(fd, engine, options !== undefined);
    reading.set(fd, engine);
    latest.fd = fd;
    latest.block = engine.block;
    for (;;) {
      const line = engine.next();
      if (line !== null || engine.done) return line;
      readInto(engine, fd, false);
    }
  } catch (error) {
    if (error instanceof LineError) throw error;
    engine.stop();
    reading.delete(fd);
    errors.set(fd, error as Error);
    return null;
  } finally {
    // A read is made only when no whole line waits, so after a read of 0 bytes none is left.
    if (engine.ended) retire(fd, engine);
  }
}

/**
 * C's `get_next_line`: the next line from `fd`, with its LF. CR is data. It gives `null` at the
 * end, and on a bad descriptor or a failed read, which `lastError` tells apart. It reads again
 * after a `null`, so a growing file goes on. A bad line throws a `LineError`.
 *
 * Options hold from a descriptor's first call. If you close a descriptor before its end, call
 * `release`, since its number will be reused.
 *
 * @example
 * ```ts
 * import { closeSync, openSync } from "node:fs";
 * import { getNextLine, release } from "@ft/gnl";
 *
 * const fd = openSync("app.log", "r");
 * getNextLine(fd); // => "INFO started\n"
 * release(fd);
 * closeSync(fd);
 * ```
 */
export function getNextLine<E extends string = "utf-8">(
  fd: number,
  options?: GetNextLineOptions<E>,
): LineOf<E> | null {
  const { block } = latest;
  return (
    fd === latest.fd && block.hasLine() ? block.next() : refill(fd, options)
  ) as LineOf<E> | null;
}

/** Why the last `getNextLine(fd)` gave `null`, or `null` if that was a clean end. */
export function lastError(fd: number): Error | null {
  checkDescriptor("lastError", fd);
  return errors.get(fd) ?? null;
}

/** Forgets `fd`, and returns a copy of the bytes that were read ahead. It does not close `fd`. */
export function release(fd: number): Uint8Array {
  checkDescriptor("release", fd);
  const unread = reading.get(fd)?.unread() ?? new Uint8Array(0);
  reading.get(fd)?.stop();
  for (const table of [reading, ended, errors]) table.delete(fd);
  return unread;
}
