import { createReadStream } from "node:fs";
import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { type LineError, readLines, readLinesAsync } from "@ft/gnl";
import { MIB } from "../corpora.js";
import type { Contestant, Race, Timing } from "../race.js";
import { amount, growth, peak } from "../rows.js";
import { heldBytes, once } from "../timing.js";
import { sizing } from "./gnl-readers.js";

function eagerly(path: string): number {
  let size = 0;
  for (const line of readLines(path)) size += line.length + 1;
  return size;
}

async function slowly(path: string): Promise<number> {
  let size = 0;
  let lines = 0;
  for await (const line of readLinesAsync(createReadStream(path))) {
    size += line.length + 1;
    if (++lines % 100 === 0) await setImmediate();
  }
  return size;
}

function refusal(): unknown {
  try {
    return readLines("/dev/zero").readLine();
  } catch (error) {
    return (error as LineError).code;
  }
}

const IDLE_READERS = 5000;

/** Each reader has given two lines, and waits for the rest of a third. Its stream counts too. */
async function idleReaders(): Promise<Timing> {
  const before = await heldBytes();
  const waiting: [PassThrough, Promise<string | null>][] = [];
  for (let i = 0; i < IDLE_READERS; i++) {
    const stream = new PassThrough();
    const reader = readLinesAsync(stream);
    stream.write("HELO\nNOOP\nQU");
    await reader.readLine();
    await reader.readLine();
    waiting.push([stream, reader.readLine()]);
  }
  const amount = ((await heldBytes()) - before) / IDLE_READERS / 1000;
  for (const [stream] of waiting) stream.end("IT");
  const lines = await Promise.all(waiting.map(([, line]) => line));
  return { seconds: 0, amount, answer: lines.filter((line) => line === "QUIT").length };
}

/** V8 lets this grow the longer a program runs, up to a limit of its own, whatever is kept. */
const SMALL_YOUNG_GENERATION: string[] = ["--max-semi-space-size=2"];

const memory: Race = {
  id: "memory",
  runs: 1,
  group: "gnl",
  contestants: {
    log: sizing("log", eagerly),
    tenfold: sizing("tenfold", eagerly),
    slowLog: sizing("log", slowly),
    slowTenfold: sizing("tenfold", slowly),
    pinnedLog: { ...sizing("log", slowly), flags: SMALL_YOUNG_GENERATION },
    pinnedTenfold: { ...sizing("tenfold", slowly), flags: SMALL_YOUNG_GENERATION },
    idle: { run: idleReaders, expected: () => IDLE_READERS, flags: ["--expose-gc"] },
    endless: { run: () => once(refusal), expected: () => "ERR_LINE_TOO_LONG" },
    skip: {
      run: (corpora) =>
        once(() => [...readLines(corpora("hole"), { maxLineBytes: MIB, longLine: "skip" })]),
      expected: (corpora) => corpora("hole") && ["last"],
    },
  },
  rows: [
    peak("Peak memory: `readLines`, ten times log", "tenfold", 100),
    growth("Peak memory: the same", "log", ["log", "tenfold"], 1.1, "peakBytes"),
    growth(
      "Peak memory: a slow consumer of a file stream, ten times log",
      "log",
      ["slowLog", "slowTenfold"],
      1.1,
      "peakBytes",
    ),
    growth(
      "Peak memory: the same, with V8's young generation held at 2 MiB",
      "log",
      ["pinnedLog", "pinnedTenfold"],
      1.1,
      "peakBytes",
    ),
    amount("Memory of each of 5,000 idle stream readers, with its stream", "idle", " kB", 12),
    peak("Peak memory: refusing `/dev/zero` at the default 268 MB", "endless"),
    peak("Peak memory: skipping a 2 GiB line, `maxLineBytes` 1 MiB", "skip", 100),
  ],
};

function oneLine(size: number): Contestant {
  function* chunks(): Iterable<Uint8Array> {
    const chunk = new Uint8Array(1024).fill(0x61);
    for (let given = 0; given < size; given += chunk.length) yield chunk;
  }
  return { run: () => once(() => readLines(chunks()).readLine()?.length), expected: () => size };
}

export const races: Race[] = [
  memory,
  {
    id: "long-line",
    group: "gnl",
    contestants: { small: oneLine(10 * MIB), large: oneLine(100 * MIB) },
    rows: [
      growth("Time: one 100 MiB line in 1 KiB chunks", "one 10 MiB line", ["small", "large"], 15),
    ],
  },
];
