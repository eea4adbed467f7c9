import { createReadStream, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { type LineError, readLines, readLinesAsync } from "@ft/gnl";
import { MIB } from "../corpora.js";
import { agreeing, type Contestant, type CorpusName, type Race, type Row } from "../race.js";
import { growth, peak, speedup } from "../rows.js";
import { once } from "../timing.js";
import { bareRead, bareStream, readers, Tally, trueTally } from "./gnl-readers.js";

export const PEERS: string[] = ["readline", "split2", "n-readlines"];
export const BARE = "bare readSync loop";
const BARE_STREAM = "the stream's chunks alone";

function reading(corpus: CorpusName, target: number, others: Row[] = []): Race {
  const rows = [
    speedup(`\`readLines\`, ${corpus}`, "readLines", PEERS, target),
    speedup(`\`getNextLine\`, ${corpus}`, "getNextLine", PEERS, target),
    ...others,
  ];
  const runs = Object.entries(readers).map(([name, read]): [string, Contestant["run"]] => [
    name,
    (corpora) =>
      once(async () => {
        const tally = new Tally();
        await read(corpora(corpus), tally);
        return tally;
      }),
  ]);
  let tally: Tally | undefined;
  const expected: Contestant["expected"] = (corpora) => {
    tally ??= trueTally(corpora(corpus));
    return tally;
  };
  return {
    id: corpus,
    package: "gnl",
    rows,
    contestants: {
      ...agreeing(expected, Object.fromEntries(runs)),
      [BARE]: sizing(corpus, bareRead),
      [BARE_STREAM]: sizing(corpus, bareStream),
    },
  };
}

/** A contestant whose answer is the size of the corpus. */
function sizing(corpus: CorpusName, read: (path: string) => number | Promise<number>): Contestant {
  return {
    run: (corpora) => once(() => read(corpora(corpus))),
    expected: (corpora) => statSync(corpora(corpus)).size,
  };
}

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

/** V8 lets this grow the longer a program runs, up to a limit of its own, whatever is kept. */
const SMALL_YOUNG_GENERATION: string[] = ["--max-semi-space-size=2"];

const memory: Race = {
  id: "memory",
  package: "gnl",
  contestants: {
    log: sizing("log", eagerly),
    tenfold: sizing("tenfold", eagerly),
    slowLog: sizing("log", slowly),
    slowTenfold: sizing("tenfold", slowly),
    pinnedLog: { ...sizing("log", slowly), flags: SMALL_YOUNG_GENERATION },
    pinnedTenfold: { ...sizing("tenfold", slowly), flags: SMALL_YOUNG_GENERATION },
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
  reading("log", 4, [
    speedup('`encoding: "bytes"`, log', "readLines, bytes", ["binary-split"], 4),
    speedup("`readLinesAsync` on a file stream, log", "readLinesAsync", ["readline, for await"], 2),
    speedup("`readLinesAsync` on a path, log", "readLinesAsync, path", ["readline, for await"]),
    speedup("`batches()` on a path, log", "batches()", PEERS, 3),
    speedup("The limit: `readLines`, log", "readLines", [BARE]),
    speedup("The limit: `readLinesAsync` on a file stream, log", "readLinesAsync", [BARE_STREAM]),
  ]),
  reading("short", 2.5),
  reading("utf8", 3),
  memory,
  {
    id: "long-line",
    package: "gnl",
    contestants: { small: oneLine(10 * MIB), large: oneLine(100 * MIB) },
    rows: [
      growth("Time: one 100 MiB line in 1 KiB chunks", "one 10 MiB line", ["small", "large"], 15),
    ],
  },
];
