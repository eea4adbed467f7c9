import { isatty } from "node:tty";
import { FdWriter } from "@ft/fd-put";

export type WordCounts = Map<string, number>;

export const SHOWN = 20;

/** Both counts together. It uses up its arguments. */
export function merged(a: WordCounts, b: WordCounts): WordCounts {
  if (a.size < b.size) return merged(b, a);
  for (const [word, count] of b) a.set(word, (a.get(word) ?? 0) + count);
  return a;
}

type Entry = [word: string, count: number];

const byRank = ([a, x]: Entry, [b, y]: Entry): number => y - x || (a < b ? -1 : 1);

/** The `shown` most frequent words that match `letter`. It never sorts more than twice that many. */
export function topOf(counts: WordCounts, shown: number, letter: RegExp): Entry[] {
  let top: Entry[] = [];
  let least = 0;
  counts.forEach((count, word) => {
    if (count < least || !letter.test(word) || top.push([word, count]) < 2 * shown) return;
    top = top.sort(byRank).slice(0, shown);
    least = top[shown - 1][1];
  });
  return top.sort(byRank).slice(0, shown);
}

/** A terminal would obey the control characters of a word, so there they are spelt out. */
function spelt(word: string, areBytes: boolean): string {
  // Among bytes, those past ASCII may be parts of UTF-8.
  return word.replace(
    areBytes ? /[^ -~\x80-\xff]/g : /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Prints the most frequent words that have a letter or a digit, with ties in code-unit order. */
export function printTop(counts: WordCounts, shown: number = SHOWN, areBytes = false): void {
  // With no encoding, any byte past ASCII may be part of a letter.
  const letter = areBytes ? /[\da-z\x80-\xff]/i : /[\p{L}\p{N}]/u;
  const isTerminal = isatty(1);
  const out = new FdWriter(1);
  for (const [word, count] of topOf(counts, shown, letter)) {
    const row = `${String(count).padStart(7)} ${isTerminal ? spelt(word, areBytes) : word}`;
    out.putendl(areBytes ? Buffer.from(row, "latin1") : row);
  }
  out.flush();
}
