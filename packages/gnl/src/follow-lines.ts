import { LONGEST_TIMER } from "@ft/input";
import { badArgument, checkBoolean, checkChoice, checkFunction, checkLimit } from "@ft/internal";
import { type FollowSettings, layoutOf, parseCheckpoint, SAMPLE_SIZE } from "@ft/rotation";
import { FollowedLines } from "./follow/followed-lines.js";
import { checkRangeable, formatOf } from "./lines/format.js";
import type { LineRules } from "./lines/rules.js";
import { ASYNC_BUFFER_SIZE, checkedOver, readerOptions } from "./options.js";
import { AsyncReader } from "./readers/async-reader.js";
import type { FollowOptions, FollowReader, LineOf } from "./types.js";

const fn = "followLines";
/** A start is found from the terminator before it, which must lie within the fingerprint. */
const LONGEST_DELIMITER: number = SAMPLE_SIZE / 2;

const ignore = (): void => {};
const warn = (gap: Error): void => process.emitWarning(gap);

type StartOptions = Pick<FollowSettings, "resume" | "waitForFile"> & { last: number | undefined };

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
  // A generation ends only once it will get no more, and then its unfinished line is yielded.
  const checked = checkedOver(fn, options, known, { tidy: true, bufferSize: ASYNC_BUFFER_SIZE });
  const rules = { ...checked.rules, cut: { ...checked.rules.cut, hold: false } };
  const layout = layoutOf(fn, path, options.rotated);
  const { pollInterval = 250, onRestart = ignore, onGap = warn } = options;
  if (typeof pollInterval !== "number" || !(pollInterval > 0 && pollInterval <= LONGEST_TIMER)) {
    throw badArgument(
      fn,
      "pollInterval",
      "a positive number of milliseconds",
      pollInterval,
      typeof pollInterval === "number",
    );
  }
  checkFunction(fn, "onRestart", onRestart);
  checkFunction(fn, "onGap", onGap);

  const { bufferSize, timeout } = checked.reading;
  const { last, ...start } = startOptionsOf(options, rules);
  const settings = { ...start, layout, bufferSize, pollInterval, timeout, onRestart, onGap };
  const supply = new FollowedLines(settings, rules, last);
  const { follower } = supply;
  const reader: unknown = new AsyncReader(fn, supply, checked.signal);
  return Object.defineProperties(reader, {
    checkpoint: { get: () => follower.checkpoint },
    path: { get: () => follower.path },
  }) as FollowReader<LineOf<E>>;
}
