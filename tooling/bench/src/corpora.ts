import { appendFileSync, existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Corpora, CorpusName } from "./race.js";

export const MIB = 0x100000;

/** A seeded source of integers below a bound (xorshift32). */
export function randomFrom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** Repeats make common letters common, roughly as in English. */
const LATIN = "eeeeeetttttaaaaooooiiiinnnnsssrrrhhhddllcumwfgypbvk";
const FOREIGN: string[] = ["éàüñçøåß", "абвгдежзик", "αβγδεζηθ", "日本語漢字中文", "😀🚀🔥✅🎉"];
const LEVELS: string[] = ["INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR"];

/** An endless maker of lines. */
export function lineMaker(name: "log" | "short" | "utf8"): () => string {
  const random = randomFrom(42);
  const wordOf = (letters: string[], most: number): string =>
    Array.from({ length: 2 + random(most - 1) }, () => letters[random(letters.length)]).join("");
  const plain = Array.from({ length: 5000 }, () => wordOf([...LATIN], 10));
  const foreign = Array.from({ length: 1000 }, (_, i) =>
    wordOf([...FOREIGN[i % FOREIGN.length]], 6),
  );
  const word = (): string =>
    name === "utf8" && random(100) < 15 ? foreign[random(1000)] : plain[random(5000)];
  if (name === "short") return word;
  let time = Date.UTC(2026, 0, 1);
  return (): string => {
    time += random(50);
    let line = `${new Date(time).toISOString()} ${LEVELS[random(LEVELS.length)]}`;
    for (let words = 6 + random(9); words > 0; words--) line += ` ${word()}`;
    return line;
  };
}

function write(name: CorpusName, path: string, corpora: Corpora): void {
  writeFileSync(path, "");
  if (name === "hole") {
    truncateSync(path, 2048 * MIB);
    appendFileSync(path, "\nlast\n");
  } else if (name === "tenfold") {
    const log = readFileSync(corpora("log"));
    for (let i = 0; i < 10; i++) appendFileSync(path, log);
  } else {
    const next = lineMaker(name);
    for (let size = 0; size < (name === "short" ? 64 : 128) * MIB; ) {
      const block = Buffer.from(Array.from({ length: 1000 }, () => `${next()}\n`).join(""));
      appendFileSync(path, block);
      size += block.length;
    }
  }
}

export function corporaIn(folder: string): Corpora {
  const corpora = (name: CorpusName): string => {
    const path = join(folder, name);
    if (!existsSync(path)) {
      write(name, path, corpora);
      // Otherwise the kernel would write it out while someone is being timed.
      appendFileSync(path, "", { flush: true });
    }
    return path;
  };
  return corpora;
}
