// Usage: log-follower LOG RECORD. Adds each batch and its checkpoint to RECORD in one write, so
// that a kill never parts them, and goes on from the last that is there.
import { appendFileSync } from "node:fs";
import { followLines, readLinesReverse } from "@ft/gnl";

const [path, record] = process.argv.slice(2);
const [last] = readLinesReverse(record);
const log = followLines(path, { resume: last && JSON.parse(last).checkpoint, pollInterval: 20 });
for await (const lines of log.batches()) {
  appendFileSync(record, `${JSON.stringify({ lines, checkpoint: log.checkpoint })}\n`);
}
