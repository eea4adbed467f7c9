import {
  appendFileSync,
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Corpora, CorpusName } from "./race.js";
import { LATIN, randomFrom, wordOf } from "./random.js";
import { accountMaker, proseMaker, SALES_HEADER, saleMaker, stationMaker } from "./real-data.js";

export const MIB = 0x100000;

const FOREIGN: string[] = ["éàüñçøåß", "абвгдежзик", "αβγδεζηθ", "日本語漢字中文", "😀🚀🔥✅🎉"];
const CP1252: string[] = ["éàüñçøåß", "éèêa’s", "“e”t€"];

/** One line in a hundred is an error. */
function levelOf(percentile: number): string {
  if (percentile === 0) return "ERROR";
  return percentile < 10 ? "WARN" : percentile < 30 ? "DEBUG" : "INFO";
}

/** An endless maker of lines. */
export function lineMaker(name: "log" | "short" | "utf8" | "windows-1252"): () => string {
  const random = randomFrom(42);
  const upTo = (letters: string[], most: number): string =>
    wordOf(random, letters, 2 + random(most - 1));
  const plain = Array.from({ length: 5000 }, () => upTo([...LATIN], 10));
  const alphabets = name === "utf8" ? FOREIGN : CP1252;
  const foreign = Array.from({ length: 1000 }, (_, i) =>
    upTo([...alphabets[i % alphabets.length]], 6),
  );
  const isAscii = name === "log" || name === "short";
  const word = (): string =>
    !isAscii && random(100) < 15 ? foreign[random(1000)] : plain[random(5000)];
  if (name === "short") return word;
  let time = Date.UTC(2026, 0, 1);
  return (): string => {
    time += random(50);
    let line = `${new Date(time).toISOString()} ${levelOf(random(100))} ${random(10_000)}`;
    for (let words = 5 + random(9); words > 0; words--) line += ` ${word()}`;
    return line;
  };
}

const ABOVE_LATIN1: Record<string, string> = { "€": "\x80", "’": "\x92", "“": "\x93", "”": "\x94" };

/** Larger than a reader's buffer and gzip's window, so that neither gains from its repeats. */
const BLOCK = 4 * MIB;

/** Writes a block of lines again and again, up to the first line's end at or past `size`. */
function writeLines(
  path: string,
  size: number,
  next: () => string,
  encode: (text: string) => Buffer = Buffer.from,
): void {
  const lines: string[] = [];
  for (let length = 0; length < Math.min(size, BLOCK); length += lines[lines.length - 1].length) {
    lines.push(`${next()}\n`);
  }
  const [block, newline] = [encode(lines.join("")), encode("\n")];
  for (let left = size; left > 0; left -= block.length) {
    const end =
      left < block.length
        ? block.indexOf(newline, left - newline.length) + newline.length
        : block.length;
    appendFileSync(path, block.subarray(0, end));
  }
}

/** Writes `first`, and then fresh lines up to the first line's end at or past `size`. */
function writeFresh(
  path: string,
  size: number,
  first: string,
  next: () => string,
  end = "\n",
): void {
  let text = first + end;
  for (let written = Buffer.byteLength(text); written < size; ) {
    const line = next() + end;
    written += Buffer.byteLength(line);
    text += line;
    if (text.length < MIB) continue;
    appendFileSync(path, text);
    text = "";
  }
  appendFileSync(path, text);
}

function writeTenfold(path: string, from: string): void {
  const content = readFileSync(from);
  for (let i = 0; i < 10; i++) appendFileSync(path, content);
}

/** Lines of ten integers of up to nine digits, a quarter of them negative. */
function integersMaker(): () => string {
  const random = randomFrom(11);
  return () => Array.from({ length: 10 }, () => random(1e9) - 25e7).join(" ");
}

const SMALL_FILES = 10_000;

/** The paths of the files that lie beside the corpus `small-files`. */
export function smallFiles(corpus: string): string[] {
  return Array.from({ length: SMALL_FILES }, (_, i) => `${corpus}-${i}`);
}

/** The size of each corpus that can be had in others too. */
const SIZES: Partial<Record<CorpusName, number>> = {
  log: 128 * MIB,
  utf8: 128 * MIB,
  integers: 32 * MIB,
};

const WRITERS: Record<CorpusName, (path: string, corpora: Corpora, size: number) => void> = {
  log: (path, _, size) => writeLines(path, size, lineMaker("log")),
  short: (path) => writeLines(path, 64 * MIB, lineMaker("short")),
  utf8: (path, _, size) => writeLines(path, size, lineMaker("utf8")),
  damaged: (path) =>
    writeLines(path, 64 * MIB, lineMaker("log"), (text) =>
      Buffer.from(text.replace(/(?<=INFO \d+ )\w/g, "\xe9"), "latin1"),
    ),
  "windows-1252": (path) =>
    writeLines(path, 64 * MIB, lineMaker("windows-1252"), (text) =>
      Buffer.from(
        text.replace(/[€’“”]/g, (char) => ABOVE_LATIN1[char]),
        "latin1",
      ),
    ),
  "utf-16le": (path) =>
    writeLines(path, 128 * MIB, lineMaker("utf8"), (text) => Buffer.from(text, "utf16le")),
  "small-files"(path): void {
    const next = lineMaker("log");
    for (const file of smallFiles(path)) {
      writeFileSync(file, Array.from({ length: 20 }, () => `${next()}\n`).join(""));
    }
  },
  tenfold: (path, corpora) => writeTenfold(path, corpora("log")),
  "log.gz": (path, corpora) => writeFileSync(path, gzipSync(readFileSync(corpora("log")))),
  "tenfold.gz": (path, corpora) => writeTenfold(path, corpora("log.gz")),
  integers: (path, _, size) => writeLines(path, size, integersMaker()),
  csv: (path, _, size) => writeFresh(path, size, SALES_HEADER, saleMaker()),
  stations: (path, _, size) => writeFresh(path, size, "name;temperature", stationMaker()),
  "stations-crlf": (path, _, size) =>
    writeFresh(path, size, "name;temperature", stationMaker(), "\r\n"),
  accounts: (path, _, size) => writeFresh(path, size, "address,balance", accountMaker()),
  prose: (path, _, size) => writeFresh(path, size, "Contents", proseMaker()),
  hole(path): void {
    truncateSync(path, 2048 * MIB);
    appendFileSync(path, "\nlast\n");
    // A hole gets into the page cache only by being read.
    const [fd, bytes] = [openSync(path, "r"), new Uint8Array(MIB)];
    while (readSync(fd, bytes) > 0);
    closeSync(fd);
  },
};

export function corporaIn(folder: string): Corpora {
  const corpora = (name: CorpusName, size = SIZES[name] ?? 0): string => {
    const path = join(folder, size ? `${name}-${size}` : name);
    if (!existsSync(path)) {
      writeFileSync(path, "");
      WRITERS[name](path, corpora, size);
      // Otherwise the kernel would write it out while someone is being timed.
      appendFileSync(path, "", { flush: true });
    }
    return path;
  };
  return corpora;
}

export const linesOf = (path: string, encoding: BufferEncoding = "latin1"): string[] =>
  readFileSync(path, encoding).split("\n").slice(0, -1);

export function countOfLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

/** The cells of the corpus `csv`, with its header. */
export function recordsOf(path: string): string[][] {
  return linesOf(path, "utf8").map((line) => {
    const [, before, note, after] = /^([^"]*),"(.*)",([^"]*)$/.exec(line) as string[];
    return [...before.split(","), note.replaceAll('""', '"'), ...after.split(",")];
  });
}
