import { GrowingFile, type Identity, identityOf, isFileHandle, isSameFile } from "@ft/input";
import { badArgument } from "@ft/internal";
import { LineError } from "./line-error.js";
import { basicCure } from "./lines/diagnose.js";
import { Lines, type Reject } from "./lines/lines.js";
import type { Line, LineRules } from "./lines/rules.js";
import { BASIC_OPTIONS, checkedOver } from "./options.js";
import { rejecting } from "./readers/rejection.js";
import type { FileHandleLike, GetNextLineOptions, LineOf } from "./types.js";

interface Reading {
  lines: Lines;
  source: GrowingFile;
  rules: LineRules;
}

/** The descriptors that are part-way through their input. */
const reading: Map<number, Reading> = /* @__PURE__ */ new Map();
/** Those that were read to their end, and may go on. Each holds no more than its unfinished line. */
const ended: Map<number, Reading & { identity: Identity }> = /* @__PURE__ */ new Map();
const errors: Map<number, Error> = /* @__PURE__ */ new Map();

/** The descriptor that was read last, which spares most calls a look-up. */
const latest: { fd: number; lines: Lines | null } = { fd: -1, lines: null };

const reject: Reject = (fault, lineNumber, offset) =>
  rejecting("getNextLine", undefined)({ ...fault, cure: basicCure(fault) }, lineNumber, offset);

function numberOf(fn: string, fd: number | FileHandleLike): number {
  if (Number.isInteger(fd)) return fd as number;
  if (isFileHandle(fd)) return fd.fd;
  throw badArgument(fn, "fd", "an integer or a FileHandle", fd, typeof fd === "number");
}

function begin(fd: number, options: GetNextLineOptions | undefined): Reading {
  const known = [...BASIC_OPTIONS, "unfinishedLine"];
  const given = checkedOver("getNextLine", options, known, { delimiter: "\n", keepEnds: true });
  const source = new GrowingFile(fd, given.reading);
  return { lines: new Lines(source, given.rules, reject), source, rules: given.rules };
}

/** What goes on where an ended file has grown, or else `fresh`. It is `null` if nothing is new. */
function resume(fd: number, fresh: Reading, hasOptions: boolean): Reading | null {
  const earlier = ended.get(fd);
  const identity = earlier && identityOf(fd);
  if (!earlier || !identity || !isSameFile(earlier.identity, identity)) return fresh;
  const sample = earlier.source.sample(fresh.source.fillSize);
  if (sample.length === 0) return null;
  const { bytesRead } = earlier.lines;
  // Where the bytes cannot tell, the call does: by other options, or by having another result type.
  const ifUnsure = hasOptions
    ? JSON.stringify(fresh.rules) !== JSON.stringify(earlier.rules)
    : bytesRead === 0 && earlier.rules.encoding === "bytes";
  const chosen =
    identity.isRegular && earlier.source.startedOver(sample, bytesRead, ifUnsure) ? fresh : earlier;
  chosen.source.unshift(sample);
  return chosen;
}

/** Forgets a descriptor whose input has ended, but for what it needs to go on. */
function retire(fd: number, state: Reading): void {
  reading.delete(fd);
  const identity = identityOf(fd);
  const holds = state.lines.position.offset < state.lines.bytesRead;
  if (identity && (identity.isRegular || holds)) {
    state.lines.reopen();
    ended.set(fd, { ...state, identity });
  } else {
    state.lines.stop();
  }
}

function refill(fd: number, options: GetNextLineOptions | undefined): Line | null {
  const known = reading.get(fd);
  let state: Reading | null = known ?? begin(fd, options);
  errors.delete(fd);
  try {
    if (!known) state = resume(fd, state, options !== undefined);
    if (!state) return null;
    ended.delete(fd);
    reading.set(fd, state);
    latest.fd = fd;
    latest.lines = state.lines;
    return state.lines.next();
  } catch (error) {
    if (error instanceof LineError) throw error;
    release(fd);
    errors.set(fd, error as Error);
    return null;
  } finally {
    // A read is made only when no whole line waits, so after a read of 0 bytes none is left.
    if (state?.source.isAtEnd && reading.has(fd)) retire(fd, state);
  }
}

/**
 * C's `get_next_line`: the next line from `fd`, with its LF. CR is data. It returns `null` at the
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
  fd: number | FileHandleLike,
  options?: GetNextLineOptions<E>,
): LineOf<E> | null {
  const line = fd === latest.fd ? latest.lines?.queue.take() : null;
  return (line ?? refill(numberOf("getNextLine", fd), options)) as LineOf<E> | null;
}

/** Why the last `getNextLine(fd)` gave `null`, or `null` if that was a clean end. */
export function lastError(fd: number | FileHandleLike): Error | null {
  return errors.get(numberOf("lastError", fd)) ?? null;
}

/** Forgets `fd`, and returns a copy of the bytes that were read ahead. It does not close `fd`. */
export function release(fd: number | FileHandleLike): Uint8Array {
  const number = numberOf("release", fd);
  const lines = (reading.get(number) ?? ended.get(number))?.lines;
  const unread = lines?.unread() ?? new Uint8Array(0);
  lines?.stop();
  for (const table of [reading, ended, errors]) table.delete(number);
  return unread;
}
