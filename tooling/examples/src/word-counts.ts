import { isatty } from "node:tty";
import { FdWriter } from "@ft/fd-put";
import { fields } from "@ft/split";
import { strdup } from "@ft/str";

export type WordCounts = Map<string, { count: number }>;

export const SHOWN = 20;

function addWord(counts: WordCounts, word: string, count: number): void {
  const entry = counts.get(word);
  if (entry) entry.count += count;
  // A slice would keep the whole chunk that it came from alive, so the key is a copy.
  else counts.set(strdup(word), { count });
}

/** Both counts together. It uses up its arguments. */
export function merged(a: WordCounts, b: WordCounts): WordCounts {
  if (a.size < b.size) return merged(b, a);
  for (const [word, { count }] of b) addWord(a, word, count);
  return a;
}

/** Counts what lies between white space. A word of bytes is kept as one character for each. */
export function addWordsIn(counts: WordCounts, lines: Iterable<string | Uint8Array>): void {
  for (const line of lines) {
    const text = typeof line === "string" ? line : Buffer.from(line).toString("latin1");
    for (const word of fields(text)) addWord(counts, word, 1);
  }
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
  const top = [...counts]
    .filter(([word]) => letter.test(word))
    .sort(([a, x], [b, y]) => y.count - x.count || (a < b ? -1 : 1))
    .slice(0, shown);
  const isTerminal = isatty(1);
  const out = new FdWriter(1);
  for (const [word, { count }] of top) {
    const row = `${String(count).padStart(7)} ${isTerminal ? spelt(word, areBytes) : word}`;
    out.putendl(areBytes ? Buffer.from(row, "latin1") : row);
  }
  out.flush();
}
