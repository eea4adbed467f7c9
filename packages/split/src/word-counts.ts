import { isSpace, LONGEST_CACHED, StringCache } from "@ft/internal";
import { fieldsOfString } from "./fast.js";
import type { BorrowedRun } from "./feed/borrowed-run.js";
import { AsyncFeed, type Consumer, NO_LINE, notALine, openLines, SyncFeed } from "./feed/feeds.js";
import { SAFE_LENGTH } from "./most-pieces.js";
import { wordRules } from "./options.js";
import { Pieces } from "./pieces.js";
import { findSpace } from "./separators.js";

const fn = "wordCounts";
const LF = 0x0a;
/** They take 26 MB at most, which is less than their keys in the Map. */
const MOST_CACHED_WORDS = 0x80000;

/** A slice keeps alive all that it was cut from. A string that was joined and then read does not. */
const detached = (word: string): string => ` ${word}`.slice(1);

type LineCheck = (line: string, isAtStart: boolean) => string;

/** A reader of @ft/gnl has dropped any byte-order mark, and its lines may be records that hold an LF. */
const fromReader: LineCheck = (line) => line;

const fromText: LineCheck = (line, isAtStart) => (isAtStart ? line.replace(/^\ufeff/, "") : line);

/** A stream's chunks would cut words in two. */
const fromByteStream: LineCheck = (chunk) => {
  throw notALine(fn, chunk);
};

const fromAsync: LineCheck = (line, isAtStart) =>
  (/\n./s.test(line) ? fromByteStream : fromText)(line, isAtStart);

class WordCounter implements Consumer {
  /** Each word's index in `#counts`, until the end puts its count there. */
  readonly #words: Map<string, number> = new Map();
  readonly #counts: number[] = [];
  readonly #cache: StringCache<number> = new StringCache(MOST_CACHED_WORDS);
  readonly #check: LineCheck;

  constructor(check: LineCheck) {
    this.#check = check;
  }

  add(given: string): null {
    const line = this.#check(given, this.#counts.length === 0);
    if (line.length <= SAFE_LENGTH) {
      for (const word of fieldsOfString(line)) this.#counts[this.#indexOf(word)]++;
      return null;
    }
    for (const each = new Pieces(line, findSpace, " ", wordRules(Infinity)); each.advance(); )
      this.#counts[this.#indexOf(line.slice(each.start, each.end))]++;
    return null;
  }

  addAtHand(run: BorrowedRun | null): null | typeof NO_LINE {
    if (!run?.hasLines()) return NO_LINE;
    const { bytes, words, lent } = run;
    const { size } = lent;
    const counts = this.#counts;
    const cache = this.#cache;
    let lines = 0;
    for (let start = lent.used, end = start; end < size; start = ++end) {
      let byte = bytes[end];
      while (byte > 0x20 || !isSpace(byte)) byte = bytes[++end];
      if (byte === LF) lines++;
      if (end === start) continue;
      const isShort = end - start <= LONGEST_CACHED;
      let index = isShort ? cache.get(words, start, end) : undefined;
      if (index === undefined) {
        index = this.#indexOf(run.text.slice(start, end));
        if (isShort) cache.add(words, start, end, index);
      }
      counts[index]++;
    }
    lent.used = size;
    lent.usedLines += lines;
    return null;
  }

  end(): Map<string, number> {
    const words = this.#words;
    let index = 0;
    for (const word of words.keys()) words.set(word, this.#counts[index++]);
    return words;
  }

  #indexOf(word: string): number {
    return this.#words.get(word) ?? this.#addWord(word);
  }

  #addWord(word: string): number {
    const index = this.#counts.push(0) - 1;
    try {
      this.#words.set(detached(word), index);
    } catch (cause) {
      const problem = `there are more than ${index} different words, which is all that a Map holds`;
      throw new RangeError(`${fn}: ${problem}`, { cause });
    }
    return index;
  }
}

/**
 * How often each word stands in `lines`, in order of first appearance. A word is what `fields` gives.
 * `lines` is the whole text, or its lines. It is fastest on a reader of `@ft/gnl`, where a word that
 * comes again never becomes a string.
 *
 * @example
 * ```ts
 * import { wordCounts } from "@ft/split";
 *
 * [...wordCounts("to be or\nnot to be")]; // => [["to", 2], ["be", 2], ["or", 1], ["not", 1]]
 * ```
 */
export function wordCounts(lines: Iterable<string>): Map<string, number>;
/** How often each word stands in lines that are async. */
export function wordCounts(lines: AsyncIterable<string>): Promise<Map<string, number>>;
/** How often each word stands in lines that may be async or not. */
export function wordCounts(
  lines: Iterable<string> | AsyncIterable<string>,
): Map<string, number> | Promise<Map<string, number>>;
export function wordCounts(lines: Iterable<string> | AsyncIterable<string>): unknown {
  const { isAsync, source } = openLines(fn, lines);
  const isByteStream = Object(lines).readableObjectMode === false;
  const check = isByteStream ? fromByteStream : isAsync ? fromAsync : fromText;
  const counter = new WordCounter("lineNumber" in source ? fromReader : check);
  return isAsync
    ? new AsyncFeed(fn, counter, source).next().then(({ value }) => value)
    : new SyncFeed(fn, counter, source).next().value;
}
