import { LONGEST_TIMER } from "@ft/input";
import { badArgument, checkBoolean, checkChoice, checkFunction, checkLimit } from "@ft/internal";
import { parseCheckpoint } from "./follow/checkpoint.js";
import { Follower } from "./follow/follower.js";
import { layoutOf } from "./follow/layout.js";
import { SAMPLE_SIZE } from "./follow/mark.js";
import type { StartOptions } from "./follow/start.js";
import { checkRangeable, formatOf } from "./lines/format.js";
import type { LineRules } from "./lines/rules.js";
import { ASYNC_BUFFER_SIZE, checkedOver, readerOptions } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import type { FollowOptions, FollowReader, LineOf } from "./types.js";

const fn = "followLines";
/** A start is found from the terminator before it, which must lie within the mark. */
const LONGEST_DELIMITER: number = SAMPLE_SIZE / 2;

const warn = (gap: Error): void => process.emitWarning(gap);

function startOptionsOf(options: FollowOptions, rules: LineRules): StartOptions {
  const { last, resume, start, waitForFile = false, unfinishedLine = "hold" } = options;
  checkChoice(fn, "unfinishedLine", unfinishedLine, ["hold"]);
  checkBoolean(fn, "waitForFile", waitForFile);
  if (last !== undefined) checkLimit(fn, "last", last);
  if (last !== undefined && start !== undefined)
    throw badArgument(fn, "start", "left out with last", start, true);
  if (last !== undefined || resume !== undefined || start !== undefined) {
    const format = formatOf(rules.notation, rules.encoding ?? "utf-8");
    const { length } = format.terminators[0];
    checkRangeable(fn, format, "last and resume");
    if (length > LONGEST_DELIMITER)
      throw badArgument(fn, "delimiter", `at most ${LONGEST_DELIMITER} bytes`, length, true);
  }
  return {
    resume: resume === undefined ? resume : parseCheckpoint(fn, resume),
    last: last === Infinity ? undefined : last,
    waitForFile,
  };
}

/**
 * `tail -F`: gives a log's lines, and then waits for more until it is closed or aborted. It gives
 * whole lines, in order and once each, through rotations, and calls `onGap` where some may be
 * missing. A path such as `app-*.log` follows a log whose name changes.
 *
 * @example
 * ```ts
 * import { followLines } from "@ft/gnl";
 *
 * const log = followLines("app.log", { last: 1 });
 * await log.readLine(); // => "INFO stopped"
 * await log.close();
 * ```
 */
export function followLines<E extends string = "utf-8">(
  path: string | URL,
  options: FollowOptions<E> = {},
): FollowReader<LineOf<E>> {
  const known = readerOptions(
    "signal",
    "start",
    "last",
    "resume",
    "waitForFile",
    "pollInterval",
    "onRestart",
    "onGap",
    "rotated",
  );
  // A content is ended only once it will get no more, and then its unfinished line is given.
  const given = checkedOver(fn, options, known, { tidy: true, bufferSize: ASYNC_BUFFER_SIZE });
  const rules = { ...given.rules, cut: { ...given.rules.cut, hold: false } };
  const layout = layoutOf(fn, path, options.rotated);
  const { pollInterval = 250, onRestart, onGap = warn } = options;
  if (typeof pollInterval !== "number" || !(pollInterval > 0 && pollInterval <= LONGEST_TIMER)) {
    throw badArgument(
      fn,
      "pollInterval",
      "a positive number of milliseconds",
      pollInterval,
      typeof pollInterval === "number",
    );
  }
  if (onRestart !== undefined) checkFunction(fn, "onRestart", onRestart);
  checkFunction(fn, "onGap", onGap);

  const { bufferSize, timeout } = given.reading;
  const settings = { layout, rules, bufferSize, pollInterval, timeout, onRestart, onGap };
  const follower = new Follower(settings, startOptionsOf(options, rules));
  const reader: unknown = new AsyncReader(fn, follower, given.signal);
  return Object.defineProperties(reader, {
    checkpoint: { get: () => follower.checkpoint },
    path: { get: () => follower.path },
  }) as FollowReader<LineOf<E>>;
}
