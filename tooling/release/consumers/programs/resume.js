// Usage: resume.js PATH COUNT OPTIONS. Follows a log for COUNT lines, and prints where it got to.
import { followLines } from "@ft/gnl";

const [path, count, options] = process.argv.slice(2);
const gaps = [];
process.on("warning", (warning) => gaps.push(warning.message));
const log = followLines(path, {
  ...JSON.parse(options),
  pollInterval: 10,
  signal: AbortSignal.timeout(60_000),
});
const lines = [];
while (lines.length < Number(count)) lines.push(await log.readLine());
const { checkpoint } = log;
await log.close();
process.on("exit", () => console.log(JSON.stringify({ lines, checkpoint, gaps })));
