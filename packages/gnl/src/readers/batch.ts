import type { Lines } from "../lines/lines.js";
import type { Line } from "../lines/rules.js";

/** A batch of lines that go one by one has at most this many, so that few are alive at once. */
const LARGEST_SLOW_BATCH = 1024;

/** The next line, with the others at hand. A bad line throws only when it is the first. */
export function nextBatch(lines: Lines): Line[] | null {
  const { queue } = lines;
  const batch: Line[] = [];
  let line = lines.next();
  while (line !== null && queue.lines === null) {
    line = batch.push(line) < LARGEST_SLOW_BATCH ? lines.nextAtHand() : null;
  }
  for (; line !== null; line = queue.take()) batch.push(line);
  return batch.length > 0 ? batch : null;
}
