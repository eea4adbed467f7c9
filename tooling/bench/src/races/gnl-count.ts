import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { countLines } from "@ft/gnl";
import { countOfLines } from "../corpora.js";
import { type Race, remembered, type Timing } from "../race.js";
import { floor, speedup } from "../rows.js";
import { again, once } from "../timing.js";

const WC = "`wc -l`";

const expected = remembered((corpora) => countOfLines(readFileSync(corpora("log"))));

const wc = (path: string): Promise<Timing> =>
  once(() => Number.parseInt(`${spawnSync("wc", ["-l", path]).stdout}`, 10));

/** Its time on an empty file is taken off, as Node's start is. */
async function wcAlone(path: string): Promise<Timing> {
  const starts = [await wc(devNull), await wc(devNull), await wc(devNull)];
  const { seconds, answer } = await wc(path);
  return { seconds: seconds - Math.min(...starts.map((start) => start.seconds)), answer };
}

/** Some AMD processors copy at half speed to just past a page's start, where `malloc` puts a buffer. */
const OFFSET = 128;

function readOnly(path: string): number {
  const fd = openSync(path, "r");
  const buffer = new Uint8Array(OFFSET + 0x3f000).subarray(OFFSET);
  let size = 0;
  for (let count = 1; count > 0; size += count) count = readSync(fd, buffer);
  closeSync(fd);
  return size;
}

export const races: Race[] = [
  {
    id: "countLines",
    group: "alone",
    runs: 15,
    contestants: {
      countLines: { run: (corpora) => once(() => countLines(corpora("log"))), expected },
      warm: { run: (corpora) => again(() => countLines(corpora("log"))), expected },
      reading: {
        run: (corpora) => once(() => readOnly(corpora("log"))),
        expected: (corpora) => statSync(corpora("log")).size,
      },
      [WC]: {
        run: (corpora) => wcAlone(corpora("log")),
        expected,
        isInstalled: () => !spawnSync("wc", [devNull]).error,
      },
    },
    rows: [
      speedup("`countLines`, 128 MiB", "countLines", [WC], 0.9),
      floor("a second call, with nothing left to compile", "warm", [WC]),
      floor("`readSync` alone, which counts nothing", "reading", [WC]),
    ],
  },
];
