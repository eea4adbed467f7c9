// Usage: log-follower LOG RECORD OPTIONS. Adds each batch and its checkpoint to RECORD in one write,
// so that a kill never parts them, and goes on from the last that is there. A gap is a line "GAP".
import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { followLines, readLinesReverse } from "@ft/gnl";

const [path, record, given] = process.argv.slice(2);
const { pause, ...options } = JSON.parse(given);
const [last] = readLinesReverse(record, { unfinishedLine: "hold" });
const gaps = [];
const log = followLines(path, {
  ...options,
  resume: last && JSON.parse(last).checkpoint,
  onGap: (gap) => gaps.push(`GAP ${gap.message}`),
});
for await (const batch of log.batches()) {
  const lines = [...gaps.splice(0), ...batch];
  appendFileSync(record, `${JSON.stringify({ lines, checkpoint: log.checkpoint })}\n`);
  if (pause) await sleep(pause);
}
