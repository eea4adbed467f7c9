import { once as nextEvent } from "node:events";
import { appendFileSync, createReadStream, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { createGunzip, gunzipSync } from "node:zlib";
import { followLines, readFiles } from "@ft/gnl";
import TailFile from "@logdna/tail-file";
import split2 from "split2";
import type { Contestant, CorpusName, Race, Timing } from "../race.js";
import { amount, floor, growth, speedup } from "../rows.js";
import { again, cpuPercent } from "../timing.js";
import { inFolder } from "../written.js";
import { type Read, readers, sizing, Tally, tallying, tallyWhole } from "./gnl-readers.js";

const TAIL_FILE = "@logdna/tail-file";
const GUNZIP = "readline after `createGunzip`";

/** Calls `onLine` until the function that it resolves to is called. */
type Follow = (path: string, onLine: (line: string) => void) => Promise<() => Promise<void>>;

const FOLLOWERS: Record<string, Follow> = {
  async followLines(path, onLine) {
    const log = followLines(path);
    const loop = (async (): Promise<void> => {
      for await (const batch of log.batches()) for (const line of batch) onLine(line);
    })();
    return () => log.close().then(() => loop);
  },
  async [TAIL_FILE](path, onLine) {
    const tail = new TailFile(path, { startPos: 0, pollFileIntervalMs: 250 });
    tail.pipe(split2()).on("data", onLine);
    await tail.start();
    return () => tail.quit();
  },
};

const catchingUp =
  (follow: Follow): Read =>
  async (path, tally): Promise<void> => {
    const { size } = statSync(path);
    let stop: ReturnType<Follow> | undefined;
    await new Promise<void>((resolve) => {
      stop = follow(path, (line) => {
        tally.add(line);
        if (tally.length + tally.lines === size) resolve();
      });
    });
    await (await stop)?.();
  };

/** Runs `measure` on a followed log that starts empty. It can wait for the next line. */
function onEmptyLog(
  follow: Follow,
  measure: (path: string, next: () => Promise<string>) => Promise<Timing>,
): Contestant["run"] {
  return () =>
    inFolder(async (folder) => {
      const path = join(folder, "app.log");
      writeFileSync(path, "");
      let deliver: (line: string) => void = () => {};
      const stop = await follow(path, (line) => deliver(line));
      const timing = await measure(
        path,
        () =>
          new Promise((resolve) => {
            deliver = resolve;
          }),
      );
      await stop();
      return timing;
    });
}

const APPENDS = 21;

async function latency(path: string, next: () => Promise<string>): Promise<Timing> {
  const delays: number[] = [];
  for (let i = 0; i < APPENDS; i++) {
    // Out of step with any interval.
    await pause(5 + ((i * 97) % 250));
    const began = performance.now();
    appendFileSync(path, `${i}\n`);
    if ((await next()) === `${i}`) delays.push(performance.now() - began);
  }
  return { seconds: 0, amount: delays.sort((a, b) => a - b)[APPENDS >> 1], answer: delays.length };
}

async function idleShare(path: string, next: () => Promise<string>): Promise<Timing> {
  const amount = await cpuPercent(500);
  appendFileSync(path, "awake\n");
  return { seconds: 0, amount, answer: await next() };
}

const liveContestants: [string, Contestant][] = Object.entries(FOLLOWERS).flatMap(
  ([name, follow]) => [
    [`${name} latency`, { run: onEmptyLog(follow, latency), expected: () => APPENDS }],
    [`${name} idle`, { run: onEmptyLog(follow, idleShare), expected: () => "awake" }],
  ],
);

const unpacking: Read = async (path, tally): Promise<void> => {
  for await (const batch of readFiles([path]).batches()) for (const line of batch) tally.add(line);
};

const sizeBy =
  (read: Read) =>
  async (path: string): Promise<number> => {
    const tally = new Tally();
    await read(path, tally);
    return tally.length + tally.lines;
  };

function unpackedSize(corpus: CorpusName, plain: CorpusName): Contestant {
  return {
    ...sizing(corpus, sizeBy(unpacking)),
    expected: (corpora) => corpora(corpus) && statSync(corpora(plain)).size,
  };
}

const ours: Read = catchingUp(FOLLOWERS.followLines);

export const races: Race[] = [
  {
    id: "follow",
    group: "logs",
    contestants: {
      ...tallying("log", {
        followLines: ours,
        [TAIL_FILE]: catchingUp(FOLLOWERS[TAIL_FILE]),
        readline: readers.readline,
      }),
      ...tallying("log", { warm: ours }, tallyWhole, again),
    },
    rows: [
      speedup("`followLines` catching up, in batches", "followLines", ["readline"], 2),
      floor("a second call, with nothing left to compile", "warm", ["readline"]),
      speedup("`followLines` catching up, in batches", "followLines", [TAIL_FILE]),
    ],
  },
  {
    id: "live",
    group: "logs",
    runs: 1,
    contestants: Object.fromEntries(liveContestants),
    rows: [
      amount("From an append to its line: `followLines`", "followLines latency", " ms", 10),
      {
        ...amount(`From an append to its line: ${TAIL_FILE}`, `${TAIL_FILE} latency`, " ms"),
        ours: [],
      },
      amount("CPU while idle: `followLines`", "followLines idle", "%", 1),
      { ...amount(`CPU while idle: ${TAIL_FILE}`, `${TAIL_FILE} idle`, "%"), ours: [] },
    ],
  },
  {
    id: "gzip",
    runs: 3,
    group: "logs",
    contestants: tallying(
      "log.gz",
      {
        readFiles: unpacking,
        [GUNZIP](path, tally): unknown {
          const input = createReadStream(path).pipe(createGunzip());
          return nextEvent(
            createInterface({ input, crlfDelay: Infinity }).on("line", (line) => tally.add(line)),
            "close",
          );
        },
      },
      (path, tally) => {
        for (const line of `${gunzipSync(readFileSync(path))}`.split("\n").slice(0, -1))
          tally.add(line);
      },
    ),
    rows: [speedup("`readFiles` on the log, gzipped", "readFiles", [GUNZIP])],
  },
  {
    id: "memory of logs",
    runs: 1,
    group: "logs",
    contestants: {
      followed: sizing("log", sizeBy(ours)),
      followedTenfold: sizing("tenfold", sizeBy(ours)),
      unpacked: unpackedSize("log.gz", "log"),
      unpackedTenfold: unpackedSize("tenfold.gz", "tenfold"),
    },
    rows: [
      growth(
        "Peak memory: `followLines`, ten times log",
        "log",
        ["followed", "followedTenfold"],
        1.1,
        "peakBytes",
      ),
      growth(
        "Peak memory: `readFiles`, ten times log, gzipped",
        "log",
        ["unpacked", "unpackedTenfold"],
        1.1,
        "peakBytes",
      ),
    ],
  },
];
