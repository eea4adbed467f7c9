import { DescriptorSource } from "@ft/input";
import { BY_POSITION, type LogFile } from "@ft/rotation";
import { LineError } from "../line-error.js";
import { Lines } from "../lines/lines.js";
import type { Line, LineRules } from "../lines/rules.js";
import { rejecting } from "../readers/rejection.js";
import { ReversedLines } from "../readers/reversed-lines.js";

/** Takes up to `count` lines, and says whether there were as many. A bad line is a line too. */
function take(lines: { next(): Line | null }, count: number): boolean {
  for (let taken = 0; taken < count; taken++) {
    try {
      if (lines.next() === null) return false;
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
    }
  }
  return true;
}

/** Where the last `count` whole lines start. For none, that is after the last whole line. */
export function startOfLast(file: LogFile, count: number, rules: LineRules): number {
  const { size } = file.stats;
  const source = new DescriptorSource(file, BY_POSITION);
  const refuse = rejecting("followLines", undefined);
  const containing = count > 0 ? rules.cut.containing : undefined;
  const rulesFrom = (start: number): LineRules => ({
    ...rules,
    cut: { ...rules.cut, hold: true, start, end: size, containing },
  });
  const backwards = new ReversedLines(source, size, rulesFrom(0), refuse);
  const start = take(backwards, Math.max(count, 1)) ? backwards.position.offset : 0;
  if (count > 0) return start;
  const forwards = new Lines(source, rulesFrom(start), refuse);
  take(forwards, Infinity);
  forwards.stop();
  return Math.min(forwards.position.offset, size);
}
