import { setTimeout as pause } from "node:timers/promises";

/** What a contestant measures of itself. */
export interface Timing {
  /** For one unit of the work. */
  seconds: number;
  answer: unknown;
  /** Whatever else was measured, in the unit of its row. */
  amount?: number;
}

/** Times one cold run. */
export async function once(work: () => unknown): Promise<Timing> {
  const began = performance.now();
  const answer = await work();
  return { seconds: (performance.now() - began) / 1000, answer };
}

/** Times a second run, which has none of the first's compiling to do. */
export async function again(work: () => unknown): Promise<Timing> {
  await work();
  return once(work);
}

const IDLE_MS = 3000;

/** The share of a core that this process uses while it waits, once `settleMs` have passed. */
export async function cpuPercent(settleMs: number): Promise<number> {
  await pause(settleMs);
  const [before, began] = [process.cpuUsage(), performance.now()];
  await pause(IDLE_MS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 10 / (performance.now() - began);
}

/** What is alive on the heap and in buffers. It needs `--expose-gc`. */
export async function heldBytes(): Promise<number> {
  globalThis.gc?.();
  // Dead buffers are freed by another thread, after the collection that finds them.
  await pause(50);
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const WARM_MS = 60;
const BATCH_MS = 8;
const BATCHES = 16;

/** Holds each result, so that the compiler cannot drop the work that makes it. */
const sink: { last: unknown } = { last: undefined };

function loop(work: (turn: number) => unknown, turns: number): number {
  const began = performance.now();
  for (let turn = 0; turn < turns; turn++) sink.last = work(turn);
  return performance.now() - began;
}

/** Times one call of `work` once it is warm. `answer` runs afterwards, and is not timed. */
export function repeated(
  work: (turn: number) => unknown,
  answer: () => unknown = (): unknown => work(0),
): Timing {
  let turns = 1;
  let each = 0;
  for (let spent = 0; spent < WARM_MS; turns *= 2) {
    const took = loop(work, turns);
    spent += took;
    each = took / turns;
  }
  turns = Math.ceil(BATCH_MS / each);
  // The best batch is the one that the rest of the machine disturbed least.
  const batches = Array.from({ length: each > WARM_MS ? 1 : BATCHES }, () => loop(work, turns));
  return { seconds: Math.min(...batches) / turns / 1000, answer: answer() };
}
