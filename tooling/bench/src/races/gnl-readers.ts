// Each reader tallies a file's lines. All but the bare loop must reach the same tally.
import { once } from "node:events";
import { createReadStream, openSync, readFileSync, readSync } from "node:fs";
import { createInterface, type Interface } from "node:readline";
import type { Transform } from "node:stream";
import { getNextLine, readLines, readLinesAsync } from "@ft/gnl";
import binarySplit from "binary-split";
import LineByLine from "n-readlines";
import split2 from "split2";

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

export function trueTally(path: string): Tally {
  const tally = new Tally();
  for (const line of readFileSync(path, "utf8").split("\n").slice(0, -1)) tally.add(line);
  return tally;
}

function readline(path: string): Interface {
  return createInterface({ input: createReadStream(path), crlfDelay: Infinity });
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

export const readers: Record<string, (path: string, tally: Tally) => unknown> = {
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
  readline: (path, tally) =>
    once(
      readline(path).on("line", (line) => tally.add(line)),
      "close",
    ),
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

/** The limit for any reader: the reads alone. Returns the number of bytes. */
export function bareRead(path: string): number {
  const fd = openSync(path, "r");
  const buffer = new Uint8Array(0x10000);
  let size = 0;
  for (let count = readSync(fd, buffer); count > 0; count = readSync(fd, buffer)) size += count;
  return size;
}

/** The limit for any reader of a file stream: its chunks alone. Returns the number of bytes. */
export async function bareStream(path: string): Promise<number> {
  let size = 0;
  for await (const chunk of createReadStream(path)) size += chunk.length;
  return size;
}
