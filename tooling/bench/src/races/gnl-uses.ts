import { closeSync, open, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { readLines, readLinesAsync } from "@ft/gnl";
import { smallFiles } from "../corpora.js";
import type { CorpusName, Race, Row } from "../race.js";
import { floor, speedup } from "../rows.js";
import { again } from "../timing.js";
import {
  bareStream,
  bareText,
  PEERS,
  type Read,
  readers,
  sizing,
  type Tally,
  tallying,
  tallyWhole,
} from "./gnl-readers.js";
import { onEachLine } from "./readline.js";

const AWAITING = ["readline, for await"];
const WHOLE = "`readFileSync` and `split`";

function reading(corpus: CorpusName, rows: Row[]): Race {
  const contestants = {
    ...tallying(corpus, readers),
    text: sizing(corpus, (path) => bareText(path, corpus === "log" ? "latin1" : "utf8")),
    chunks: sizing(corpus, bareStream),
    ...tallying(
      corpus,
      { warm: readers["batches()"], warmLines: readers.readLines },
      tallyWhole,
      again,
    ),
  };
  return { id: corpus, group: "uses", runs: corpus === "log" ? 5 : 3, contestants, rows };
}

/** Node has no windows-1252, so readline gets latin1, which misreads the curly quotes. */
function encoded(corpus: CorpusName, work: string, nearest: BufferEncoding): Race {
  const peer = `readline on a ${nearest} stream`;
  const reads: Record<string, Read> = {
    readLines(path, tally): void {
      for (const line of readLines(path, { encoding: corpus })) tally.add(line);
    },
    [peer]: (path, tally) => onEachLine(path, (line) => tally.add(line), nearest),
  };
  return {
    id: corpus,
    group: "uses",
    contestants: tallying(corpus, reads, (path, tally) => tallyWhole(path, tally, nearest)),
    rows: [speedup(work, "readLines", [peer], 1.5)],
  };
}

const inEachFile =
  (read: Read): Read =>
  (corpus, tally): void => {
    for (const path of smallFiles(corpus)) read(path, tally);
  };

const inEachFileInTurn =
  (read: Read): Read =>
  async (corpus, tally): Promise<void> => {
    for (const path of smallFiles(corpus)) await read(path, tally);
  };

const memory: Buffer = Buffer.alloc(0x4000);

function tallyMemory(size: number, tally: Tally): void {
  const lines = memory.toString("latin1", 0, size).split("\n");
  for (let i = 0; i < lines.length - 1; i++) tally.add(lines[i]);
}

/** Only a read of 0 bytes shows the end. */
const leastCalls: Read = (path, tally): void => {
  const fd = openSync(path, "r");
  const size = readSync(fd, memory);
  readSync(fd, memory, size, 1, null);
  closeSync(fd);
  tallyMemory(size, tally);
};

const [openAsync, readAsync] = [promisify(open), promisify(read)];

const leastTrips: Read = async (path, tally): Promise<void> => {
  const fd = await openAsync(path, "r");
  const { bytesRead } = await readAsync(fd, memory, 0, memory.length, null);
  closeSync(fd);
  tallyMemory(bytesRead, tally);
};

const small: Race = {
  id: "small files",
  runs: 3,
  group: "uses",
  contestants: tallying(
    "small-files",
    {
      readLines: inEachFile(readers.readLines),
      [WHOLE]: inEachFile(tallyWhole),
      readLinesAsync: inEachFileInTurn(async (path, tally) => {
        for await (const line of readLinesAsync(path)) tally.add(line);
      }),
      calls: inEachFile(leastCalls),
      trips: inEachFileInTurn(leastTrips),
      readline: inEachFileInTurn(readers.readline),
    },
    inEachFile(tallyWhole),
  ),
  rows: [
    speedup("10,000 files of 2 kB", "readLines", [WHOLE], 0.7),
    floor("open, two reads, close and `split`, unchecked", "calls", [WHOLE]),
    speedup("10,000 files of 2 kB, async", "readLinesAsync", ["readline"], 1.5),
    floor("an open and one read in the thread pool, unchecked", "trips", ["readline"]),
  ],
};

export const races: Race[] = [
  reading("log", [
    speedup("`readLines`", "readLines", PEERS),
    floor("a second call, with nothing left to compile", "warmLines", PEERS),
    floor("the reads and their text, with no lines", "text", PEERS),
    speedup("`getNextLine`", "getNextLine", PEERS),
    speedup("`detach: true`", "detach", ["readline"], 1.2),
    speedup('`encoding: "bytes"`', "readLines, bytes", ["binary-split"]),
    speedup("`for await` on a file stream", "readLinesAsync", AWAITING, 1.1),
    floor("the stream's chunks, with no lines", "chunks", AWAITING),
    speedup("`for await` on a path", "readLinesAsync, path", AWAITING, 1.5),
    speedup("`batches()` on a path", "batches()", ["readline"], 2),
    floor("a second call, with nothing left to compile", "warm", ["readline"]),
  ]),
  small,
  reading("short", [
    speedup("`readLines`, one word a line", "readLines", PEERS),
    speedup("`getNextLine`, one word a line", "getNextLine", PEERS),
  ]),
  reading("utf8", [
    speedup("`readLines`, the non-ASCII log", "readLines", ["readline", "split2"], 2.5),
    floor("the reads and Node's decoding, with no lines", "text", ["readline", "split2"]),
    speedup("`getNextLine`, the non-ASCII log", "getNextLine", ["readline", "split2"]),
  ]),
  reading("damaged", [
    speedup('`invalid: "replace"`, a bad byte in most lines', "replace", ["readline"], 1),
  ]),
  encoded("windows-1252", "windows-1252", "latin1"),
  encoded("utf-16le", "UTF-16", "utf16le"),
];
