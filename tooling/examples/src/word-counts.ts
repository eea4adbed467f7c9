import { FdWriter } from "@ft/fd-put";
import { fields } from "@ft/split";

export type WordCounts = Map<string, { count: number }>;

const SHOWN = 20;

export function addWord(counts: WordCounts, word: string, count: number): void {
  const entry = counts.get(word);
  if (entry) entry.count += count;
  // A slice would keep the whole chunk that it came from alive, so the key is a copy.
  else counts.set(structuredClone(word), { count });
}

/** Counts what lies between white space. */
export function countWordsIn(lines: Iterable<string>): WordCounts {
  const counts: WordCounts = new Map();
  for (const line of lines) {
    for (const word of fields(line)) addWord(counts, word, 1);
  }
  return counts;
}

/** Prints the most frequent words that have a letter or a digit, with ties in code-unit order. */
export function printTop(counts: WordCounts): void {
  const top = [...counts]
    .filter(([word]) => /[\p{L}\p{N}]/u.test(word))
    .sort(([a, x], [b, y]) => y.count - x.count || (a < b ? -1 : 1))
    .slice(0, SHOWN);
  const out = new FdWriter(1);
  for (const [word, { count }] of top) out.putendl(`${String(count).padStart(7)} ${word}`);
  out.flush();
}
