// Checks the options once, and hands each layer its own share.

import { codePageOf, encodingOf } from "@ft/encoding";
import { FILL_SIZE, type ReadSettings } from "@ft/input";
import {
  badArgument,
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkLimit,
  checkOptions,
  checkText,
  checkTimeout,
  checkWellFormed,
  INT_MAX,
  type Text,
  toBytes,
} from "@ft/internal";
import { memdup } from "@ft/mem";
import { checkRangeable, formatOf, type Notation } from "./lines/format.js";
import type { CutRules, LineRules } from "./lines/rules.js";
import type { AsyncLineOptions } from "./types.js";

export const BASIC_OPTIONS: string[] = [
  "encoding",
  "fallback",
  "decoder",
  "invalid",
  "maxLineBytes",
  "bufferSize",
];

/** The option names that all readers have, and any others. */
export function readerOptions(...others: string[]): string[] {
  const lines = ["delimiter", "bareCr", "keepEnds", "longLine", "detach", "containing", "tidy"];
  return [...BASIC_OPTIONS, ...lines, "unfinishedLine", "timeout", ...others];
}

/** Each asynchronous read is a trip to the thread pool, so fewer and larger ones pay. */
export const ASYNC_BUFFER_SIZE: number = 4 * FILL_SIZE;
const MAX_LINE_BYTES = 0x10000000;
/** Whatever is asked for, a line must fit in a V8 string (just under 512 MiB), or in one array. */
const LONGEST_TEXT_LINE = 0x1ff00000;
const LONGEST_BYTES_LINE = 0x7ff00000;

export interface Checked {
  rules: LineRules;
  reading: ReadSettings;
  /** How many lines are wanted, from the end: `Infinity` for all. */
  last: number;
}

/** A copy, since the caller may change its bytes. */
function ownText(fn: string, name: string, text: Text | undefined): Text | undefined {
  if (text === undefined) return text;
  checkText(fn, name, text);
  if (typeof text !== "string") return memdup(text);
  checkWellFormed(fn, name, text);
  return text;
}

function fallbackOf(fn: string, options: AsyncLineOptions): string | undefined {
  const { fallback, encoding, decoder, delimiter = "" } = options;
  if (fallback === undefined) return undefined;
  if (encoding !== undefined) {
    throw badArgument(fn, "encoding", "left out when there is a fallback", encoding, true);
  }
  // A line must be found before its encoding is known, and only ASCII is the same in both.
  if (toBytes(fn, "delimiter", delimiter).some((byte) => byte >= 0x80)) {
    throw badArgument(fn, "delimiter", "ASCII when there is a fallback", delimiter, true);
  }
  return codePageOf(fn, fallback, decoder);
}

function notationOf(fn: string, options: AsyncLineOptions): Notation {
  const { bareCr = "end", decoder, keepEnds } = options;
  const delimiter = ownText(fn, "delimiter", options.delimiter);
  if (delimiter?.length === 0) throw badArgument(fn, "delimiter", "non-empty", delimiter, true);
  checkChoice(fn, "bareCr", bareCr, ["end", "data", "end-now"]);
  if (bareCr !== "end" && delimiter !== undefined) {
    throw badArgument(fn, "bareCr", "left out when there is a delimiter", bareCr, true);
  }
  if (bareCr === "end-now" && keepEnds) {
    throw badArgument(fn, "bareCr", '"end" or "data" with keepEnds', bareCr, true);
  }
  if (decoder !== undefined) checkFunction(fn, "decoder", decoder);
  if (decoder !== undefined && options.encoding === "bytes") {
    throw badArgument(fn, "decoder", 'left out when encoding is "bytes"', decoder, true);
  }
  return { fn, delimiter, bareCr, decoder, fallback: fallbackOf(fn, options) };
}

function cutRulesOf(fn: string, options: AsyncLineOptions): CutRules {
  const { keepEnds = false, tidy = false, unfinishedLine = "give", longLine = "throw" } = options;
  const { maxLineBytes = MAX_LINE_BYTES, start = 0, end = Infinity } = options;
  checkBoolean(fn, "keepEnds", keepEnds);
  checkBoolean(fn, "tidy", tidy);
  checkChoice(fn, "unfinishedLine", unfinishedLine, ["give", "hold"]);
  checkLimit(fn, "maxLineBytes", maxLineBytes);
  checkChoice(fn, "longLine", longLine, ["throw", "skip", "truncate"]);
  checkInteger(fn, "start", start, 0, Number.MAX_SAFE_INTEGER);
  checkLimit(fn, "end", end, start);
  const longest = options.encoding === "bytes" ? LONGEST_BYTES_LINE : LONGEST_TEXT_LINE;
  return {
    keepEnds,
    tidy,
    hold: unfinishedLine === "hold",
    maxLineBytes: Math.min(maxLineBytes, longest),
    longLine,
    start,
    end,
    containing: ownText(fn, "containing", options.containing),
  };
}

function readSettingsOf(fn: string, options: AsyncLineOptions): ReadSettings {
  const {
    bufferSize = FILL_SIZE,
    timeout = Infinity,
    keepOpen = false,
    start,
    end,
    last,
  } = options;
  checkInteger(fn, "bufferSize", bufferSize, 1, INT_MAX);
  checkTimeout(fn, timeout);
  checkBoolean(fn, "keepOpen", keepOpen);
  const settings = {
    bufferSize,
    seeks: start !== undefined || end !== undefined,
    timeout,
    keepOpen,
  };
  return last === undefined ? settings : { ...settings, seeks: true, seekNeed: "last needs" };
}

function lastOf(fn: string, { last, start }: AsyncLineOptions): number {
  if (last === undefined) return Infinity;
  checkLimit(fn, "last", last);
  if (start !== undefined) throw badArgument(fn, "start", "left out with last", start, true);
  return last;
}

/** Checks the value of each option. Their names are for the caller to check. */
export function checked(fn: string, options: AsyncLineOptions): Checked {
  const { invalid = "throw", detach = false } = options;
  checkChoice(fn, "invalid", invalid, ["throw", "replace"]);
  checkBoolean(fn, "detach", detach);
  const notation = notationOf(fn, options);
  const cut = cutRulesOf(fn, options);
  const encoding =
    options.encoding === undefined ? undefined : encodingOf(fn, options.encoding, notation.decoder);
  const last = lastOf(fn, options);
  const isRange = cut.start > 0 || cut.end < Infinity;
  // Nothing can be wrong with the usual format, and plain lines never need it.
  if (isRange || encoding || notation.delimiter || notation.decoder) {
    const format = formatOf(notation, encoding ?? "utf-8");
    if (isRange) checkRangeable(fn, format, "start and end");
    if (last < Infinity) checkRangeable(fn, format, "last");
  }
  const rules = { encoding, notation, cut, make: { replace: invalid === "replace", detach } };
  return { rules, reading: readSettingsOf(fn, options), last };
}

/**
 * Checks names and values, for a function that may take a signal, or has `defaults` of its own. An option
 * may be inherited, and one that is `undefined` counts as left out.
 */
export function checkedOver(
  fn: string,
  given: AsyncLineOptions = {},
  known: string[],
  defaults: AsyncLineOptions = {},
): Checked & { signal: AbortSignal | undefined } {
  checkOptions(fn, given, known);
  const { signal } = given;
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw badArgument(fn, "signal", "an AbortSignal", signal);
  }
  const options: Record<string, unknown> = { ...defaults };
  for (const name of known) {
    const value = given[name as keyof AsyncLineOptions];
    if (value !== undefined) options[name] = value;
  }
  return { ...checked(fn, options), signal };
}
