// What many followers cost while nothing happens.
import { appendFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { followLines } from "@ft/gnl";
import { countOfLines, MIB } from "../corpora.js";
import type { Contestant, Corpora, Race, Timing } from "../race.js";
import { amount } from "../rows.js";
import { cpuPercent, heldBytes } from "../timing.js";
import { inFolder } from "../written.js";

const CROWD = 1000;

async function afterRotation(folder: string): Promise<Timing> {
  const paths = Array.from({ length: CROWD }, (_, i) => join(folder, `app-${i}.log`));
  for (const path of paths) writeFileSync(path, `old ${path}\n`);
  const logs = paths.map((path) => followLines(path));
  await Promise.all(logs.map((log) => log.readLine()));
  const waiting = Promise.all(logs.map((log) => log.readLine()));
  for (const path of paths) {
    renameSync(path, `${path}.1`);
    writeFileSync(path, "");
  }
  const amount = await cpuPercent(2000);
  for (const path of paths) appendFileSync(path, `new ${path}\n`);
  const answer = (await waiting).filter((line, i) => line === `new ${paths[i]}`).length;
  await Promise.all(logs.map((log) => log.close()));
  return { seconds: 0, amount, answer };
}

const WEIGHED = 200;

const linesIn = (corpora: Corpora): number => countOfLines(readFileSync(corpora("log", MIB)));

/** Each follower has read 1 MiB, so that its buffers have grown, and has a read waiting. */
function weighing(state: "idle" | "closed"): Contestant {
  return {
    flags: ["--expose-gc"],
    expected: (corpora) => WEIGHED * linesIn(corpora),
    async run(corpora): Promise<Timing> {
      const [path, lines] = [corpora("log", MIB), linesIn(corpora)];
      const before = await heldBytes();
      const logs = Array.from({ length: WEIGHED }, () => followLines(path));
      let answer = 0;
      for (const log of logs) {
        for (let i = 0; i < lines; i++) if (await log.readLine()) answer++;
      }
      const waiting = logs.map((log) => log.readLine());
      await pause(1000);
      if (state === "closed") await Promise.all(logs.map((log) => log.close()));
      const amount = ((await heldBytes()) - before) / WEIGHED / 1000;
      await Promise.all([...logs.map((log) => log.close()), ...waiting]);
      return { seconds: 0, amount, answer };
    },
  };
}

export const races: Race[] = [
  {
    id: "followers after a rotation",
    group: "logs",
    runs: 1,
    contestants: { crowd: { run: () => inFolder(afterRotation), expected: () => CROWD } },
    rows: [
      amount("CPU of 1,000 idle followers in one folder, just after a rotation", "crowd", "%", 5),
    ],
  },
  {
    id: "memory of followers",
    group: "logs",
    runs: 1,
    contestants: { idle: weighing("idle"), closed: weighing("closed") },
    rows: ["idle", "closed"].map((state) =>
      amount(`Memory of each ${state} follower`, state, " kB", 64),
    ),
  },
];
