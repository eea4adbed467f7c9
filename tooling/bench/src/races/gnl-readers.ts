// Each reader tallies a file's lines. All but the bare loop must reach the same tally.
import { once } from "node:events";
import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { Transform } from "node:stream";
import { getNextLine, readLines, readLinesAsync } from "@ft/gnl";
import binarySplit from "binary-split";
import LineByLine from "n-readlines";
import split2 from "split2";
import { agreeing, type Contestant, type CorpusName, remembered } from "../race.js";
import { once as timedOnce } from "../timing.js";
import { onEachLine, readline } from "./readline.js";

export const PEERS: string[] = ["readline", "split2", "n-readlines"];

export class Tally {
  lines = 0;
  length = 0;
  firstUnits = 0;

  add(line: string, terminator = 0): void {
    this.lines++;
    this.length += line.length - terminator;
    this.firstUnits = (this.firstUnits * 31 + line.charCodeAt(0)) & 0xffffff;
  }

  addBytes(line: Uint8Array): void {
    this.lines++;
    this.length += line.length;
    this.firstUnits = (this.firstUnits * 31 + line[0]) & 0xffffff;
  }
}

export type Read = (path: string, tally: Tally) => unknown;

export function tallyWhole(path: string, tally: Tally, encoding: BufferEncoding = "utf8"): void {
  const lines = readFileSync(path, encoding).split("\n");
  for (let i = 0; i < lines.length - 1; i++) tally.add(lines[i]);
}

/** Contestants that read a corpus, and must reach the tally that `truth` does. */
export function tallying(
  corpus: CorpusName,
  reads: Record<string, Read>,
  truth: Read = tallyWhole,
  time: typeof timedOnce = timedOnce,
): Record<string, Contestant> {
  const runs = Object.entries(reads).map(([name, read]): [string, Contestant["run"]] => [
    name,
    (corpora) =>
      time(async () => {
        const tally = new Tally();
        await read(corpora(corpus), tally);
        return tally;
      }),
  ]);
  const expected = remembered((corpora) => {
    const tally = new Tally();
    truth(corpora(corpus), tally);
    return tally;
  });
  return agreeing(expected, Object.fromEntries(runs));
}

/** A contestant whose answer is the size of the corpus. */
export function sizing(
  corpus: CorpusName,
  read: (path: string) => number | Promise<number>,
): Contestant {
  return {
    run: (corpora) => timedOnce(() => read(corpora(corpus))),
    expected: (corpora) => statSync(corpora(corpus)).size,
  };
}

function piped(
  path: string,
  splitter: Transform,
  listener: (line: never) => void,
): Promise<unknown> {
  return once(
    createReadStream(path)
      .pipe(splitter)
      .on("data", listener as () => void),
    "end",
  );
}

export const readers: Record<string, Read> = {
  readLines(path, tally): void {
    for (const line of readLines(path)) tally.add(line);
  },
  getNextLine(path, tally): void {
    const fd = openSync(path, "r");
    for (let line = getNextLine(fd); line !== null; line = getNextLine(fd)) tally.add(line, 1);
  },
  "readLines, bytes"(path, tally): void {
    for (const line of readLines(path, { encoding: "bytes" })) tally.addBytes(line);
  },
  async readLinesAsync(path, tally): Promise<void> {
    for await (const line of readLinesAsync(createReadStream(path))) tally.add(line);
  },
  async "readLinesAsync, path"(path, tally): Promise<void> {
    for await (const line of readLinesAsync(path)) tally.add(line);
  },
  async "batches()"(path, tally): Promise<void> {
    for await (const batch of readLinesAsync(path).batches())
      for (const line of batch) tally.add(line);
  },
  detach(path, tally): void {
    for (const line of readLines(path, { detach: true })) tally.add(line);
  },
  replace(path, tally): void {
    for (const line of readLines(path, { invalid: "replace" })) tally.add(line);
  },
  readline: (path, tally) => onEachLine(path, (line) => tally.add(line)),
  async "readline, for await"(path, tally): Promise<void> {
    for await (const line of readline(path)) tally.add(line);
  },
  split2: (path, tally) => piped(path, split2(), (line) => tally.add(line)),
  "binary-split": (path, tally) => piped(path, binarySplit(), (line) => tally.addBytes(line)),
  "n-readlines"(path, tally): void {
    const liner = new LineByLine(path, { readChunk: 0x10000 });
    for (let line = liner.next(); line; line = liner.next()) tally.add(line.toString());
  },
};

/** The limit for any reader: the reads alone, and whatever `use` does. Returns the number of bytes. */
function bareRead(path: string, use?: (buffer: Buffer, count: number) => void): number {
  const fd = openSync(path, "r");
  const buffer = Buffer.alloc(0x3f000);
  let size = 0;
  for (let count = readSync(fd, buffer); count > 0; count = readSync(fd, buffer)) {
    use?.(buffer, count);
    size += count;
  }
  closeSync(fd);
  return size;
}

const PIECE = 0xfc00;

/** The limit for a reader of strings: the reads, and their text in pieces that end with a line. */
export function bareText(path: string, encoding: BufferEncoding): number {
  return bareRead(path, (buffer, count) => {
    for (let at = 0; at < count; at += PIECE) {
      const start = buffer.indexOf(10, at) + 1;
      const end = buffer.lastIndexOf(10, Math.min(at + PIECE, count) - 1);
      if (start > 0 && end > start) buffer.toString(encoding, start, end);
    }
  });
}

/** The limit for any reader of a file stream: its chunks alone. Returns the number of bytes. */
export async function bareStream(path: string): Promise<number> {
  let size = 0;
  for await (const chunk of createReadStream(path)) size += chunk.length;
  return size;
}
