import {
  badArgument,
  checkBoolean,
  checkChoice,
  checkInteger,
  checkLimit,
  checkOptions,
  checkText,
  checkTimeout,
  INT_MAX,
  type Text,
} from "@ft/internal";
import { memdup } from "@ft/mem";
import { encodingOf } from "./text/codec.js";
import { checkRangeable, type Format, formatOf } from "./text/format.js";
import type { AsyncLineOptions } from "./types.js";

/** Checked options, with their defaults filled in. */
export interface Settings {
  /** The function that was called, for messages. */
  fn: string;
  /** How lines are written unless a byte-order mark says otherwise. */
  format: Format;
  delimiter: Text | undefined;
  encodingGiven: boolean;
  /** Whether the caller said nothing of the format, so that signs of another are an error. */
  guessing: boolean;
  /** Whether the caller can pass `delimiter` and `longLine`, so that a message may suggest them. */
  hasLineOptions: boolean;
  keepEnds: boolean;
  replace: boolean;
  maxLineBytes: number;
  longLine: "throw" | "skip" | "truncate";
  bufferSize: number;
  /** Whether `start` or `end` was given, so that reads name their position. */
  ranged: boolean;
  start: number;
  end: number;
  detach: boolean;
  timeout: number;
  signal: AbortSignal | undefined;
}

export const BASIC_OPTIONS: string[] = ["encoding", "invalid", "maxLineBytes", "bufferSize"];

/** The option names of the readers, and any others. */
export function readerOptions(...others: string[]): string[] {
  return [
    ...BASIC_OPTIONS,
    "delimiter",
    "keepEnds",
    "longLine",
    "detach",
    "timeout",
    "start",
    "end",
    ...others,
  ];
}

/** Each asynchronous read is a trip to the thread pool, so fewer and larger ones pay. */
export const ASYNC_BUFFER_SIZE = 0x80000;
/** Just under four blocks. */
const BUFFER_SIZE = 0x3f000;
/** Lines of bytes need fresh memory for each read, and the allocator reuses small pieces best. */
const BYTES_BUFFER_SIZE = 0x10000;
const MAX_LINE_BYTES = 0x10000000;
/** Whatever is asked for, a line must fit in a V8 string (just under 512 MiB), or in one array. */
const LONGEST_TEXT_LINE = 0x1ff00000;
const LONGEST_BYTES_LINE = 0x7ff00000;

/** `defaults` are what the function itself fixes or prefers. */
export function settingsOf(
  fn: string,
  options: AsyncLineOptions = {},
  known: string[],
  defaults: AsyncLineOptions = {},
): Settings {
  checkOptions(fn, options, known);
  const {
    encoding,
    delimiter = defaults.delimiter,
    keepEnds = defaults.keepEnds ?? false,
    invalid = "throw",
    maxLineBytes = MAX_LINE_BYTES,
    longLine = "throw",
    bufferSize = encoding === "bytes" ? BYTES_BUFFER_SIZE : (defaults.bufferSize ?? BUFFER_SIZE),
    start = 0,
    end = Infinity,
    detach = false,
    timeout = Infinity,
    signal,
  } = options;
  if (delimiter !== undefined) {
    checkText(fn, "delimiter", delimiter);
    if (delimiter.length === 0) throw badArgument(fn, "delimiter", "non-empty", delimiter, true);
  }
  checkBoolean(fn, "keepEnds", keepEnds);
  checkChoice(fn, "invalid", invalid, ["throw", "replace"]);
  checkLimit(fn, "maxLineBytes", maxLineBytes);
  checkChoice(fn, "longLine", longLine, ["throw", "skip", "truncate"]);
  checkInteger(fn, "bufferSize", bufferSize, 1, INT_MAX);
  checkInteger(fn, "start", start, 0, Number.MAX_SAFE_INTEGER);
  checkLimit(fn, "end", end, start);
  checkBoolean(fn, "detach", detach);
  checkTimeout(fn, timeout);
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw badArgument(fn, "signal", "an AbortSignal", signal);
  }

  const ownDelimiter = typeof delimiter === "object" ? memdup(delimiter) : delimiter;
  const format = formatOf(fn, encodingOf(fn, encoding), ownDelimiter);
  if (start > 0 || end < Infinity) checkRangeable(fn, format, "start and end");
  return {
    fn,
    format,
    delimiter: ownDelimiter,
    encodingGiven: encoding !== undefined,
    guessing: encoding === undefined && options.delimiter === undefined,
    hasLineOptions: known.includes("longLine"),
    keepEnds,
    replace: invalid === "replace",
    maxLineBytes: Math.min(maxLineBytes, format.codec ? LONGEST_TEXT_LINE : LONGEST_BYTES_LINE),
    longLine,
    bufferSize,
    ranged: options.start !== undefined || options.end !== undefined,
    start,
    end,
    detach,
    timeout,
    signal,
  };
}

/** The error for a source that has no positions to read at. */
export function notSeekable({ fn, ranged }: Settings, got: string): Error {
  const what = ranged ? "start and end need" : "reading backwards needs";
  return new RangeError(`${fn}: ${what} a regular file, got ${got}`);
}
