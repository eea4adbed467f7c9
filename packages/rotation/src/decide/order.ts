// Puts a log's files in the order in which they were written. There is no I/O here.
import { COARSE_TICK, LONGEST_HANDOVER, ROUNDING, SAME_MOMENT } from "../durations.js";
import { byCounter, haveSameShape, type Name } from "./names.js";

/** In milliseconds. `born` is 0 where the file system does not say. */
export interface Times {
  born: number;
  modified: number;
  changed: number;
}

/** `isReused` says that `born` is not the file's own birth, but a guess at its text's. */
export type Dated = Name & Times & { isReused?: boolean };
export type Compare = (a: Dated, b: Dated) => number;

/**
 * When a file began. One that was written before it was born is a copy that has kept its time. So
 * is one that was written after its last change, which only matters if it is compressed.
 */
export function startOf({ born, modified, changed, isCompressed }: Dated): number {
  return born === 0 || (isCompressed && modified > changed) ? modified : Math.min(born, modified);
}

/**
 * When it ended. A compressed file has one time only: its original's end, or when its compression
 * began.
 */
export function endOf(file: Dated): number {
  return file.isCompressed ? startOf(file) : file.modified;
}

/** Some file systems and archives keep whole seconds, as do checkpoints of version 1. */
export const isCoarse = (time: number): boolean => time % COARSE_TICK === 0;

/** Whether `time` is `other` or later, allowing for what a copy of it may have rounded off. */
export function isSince(time: number, other: number): boolean {
  return time + (isCoarse(time) ? COARSE_TICK : ROUNDING) > other;
}

/** Whether `time` is later than `other` for certain. */
export function isAfter(time: number, other: number): boolean {
  return time > other + (isCoarse(other) ? COARSE_TICK : 0);
}

/** Whether `time` is earlier than `other` by more than any rounding or lag could explain. */
export const isWellBefore = (time: number, other: number): boolean =>
  time + 2 * COARSE_TICK < other;

/** Whether its name is one that rotation has given it. */
export const isStamped = ({ relation }: Name): boolean =>
  relation !== "same" && relation !== "other";

const hasSibling = (a: Name, b: Name): boolean =>
  a.relation === "sibling" || b.relation === "sibling";
const byStart: Compare = (a, b) => Math.sign(startOf(a) - startOf(b));
const byEnd: Compare = (a, b) => Math.sign(endOf(a) - endOf(b));
const byStamp: Compare = (a, b) =>
  hasSibling(a, b) || (isStamped(a) && isStamped(b)) ? byCounter(a, b) : 0;

function byNumbers({ numbers }: Name, other: Name): number {
  return (
    numbers.map((each, at) => Number(each) - Number(other.numbers[at] ?? 0)).find(Boolean) ?? 0
  );
}

/** Whether `a` comes after `b`, if nothing but their names and custom is asked. */
export function isNamedLater(a: Name, b: Name): boolean {
  return haveSameShape(a, b) && byNumbers(a, b) * (a.countsDown && b.countsDown ? -1 : 1) > 0;
}

/**
 * Orders a match with a counter, as Kubernetes' `1.log` is, and a file that was rotated out of one.
 * It comes after `1.log.20260101-100000`, and before `2.log.20260101-100000`.
 */
function byOrigin(match: Name, rotated: Name): number {
  const isRotated = rotated.relation === "suffixed" || rotated.relation === "dated";
  return match.relation === "sibling" &&
    match.numbers.length === 1 &&
    isRotated &&
    rotated.sortsByDate
    ? byNumbers(match, rotated) || 1
    : 0;
}

/** 1 if the counters rise with time, -1 if they fall, and 0 if the times do not show it. */
function directionOf(files: Dated[]): number {
  const sorted = files.toSorted(byStart);
  const votes = sorted.slice(1).map((later, at) => {
    const isClear = byStart(later, sorted[at]) > 0 && byEnd(later, sorted[at]) > 0;
    return isClear && later.isCompressed === sorted[at].isCompressed
      ? byStamp(later, sorted[at])
      : 0;
  });
  return Math.sign(votes.reduce((sum, vote) => sum + vote, 0));
}

/**
 * A compressed file's time says only that it had ended by then: it may have had a late writer, or
 * have been compressed long after its rotation. Where that leaves the order open, the names break
 * the tie.
 */
function byCompressed(compressed: Dated, plain: Dated, byCustom: number): number {
  const lateness = endOf(compressed) - endOf(plain);
  // A writer that names its own files, as winston does, compresses each at once, and may use a name
  // again after a restart.
  if (lateness < 0 || (hasSibling(compressed, plain) && lateness > LONGEST_HANDOVER))
    return Math.sign(lateness);
  const areDated = compressed.sortsByDate && haveSameShape(compressed, plain);
  const hasKeptTime = compressed.modified < compressed.born;
  const isFirstByHabit = isStamped(plain) && !hasKeptTime;
  return (
    byCustom || (areDated && byNumbers(compressed, plain)) || (isFirstByHabit ? -1 : lateness || -1)
  );
}

/** Compares two of `files`, the older first. Time decides, and counters only where it is unclear. */
export function orderOf(files: Dated[]): Compare {
  const direction = directionOf(files);
  return (a, b) => {
    const counter = byStamp(a, b);
    const byCustom =
      counter * (direction || (a.countsDown && b.countsDown ? -1 : 1)) ||
      byOrigin(a, b) ||
      -byOrigin(b, a);
    if (a.isCompressed !== b.isCompressed)
      return a.isCompressed ? byCompressed(a, b, byCustom) : -byCompressed(b, a, -byCustom);
    const apart = Math.abs(startOf(a) - startOf(b));
    const mayBeOutOfTurn = hasSibling(a, b) && apart <= SAME_MOMENT && !a.isReused && !b.isReused;
    if (counter && mayBeOutOfTurn) return byCustom;
    if (apart === 0) return byCustom || byEnd(a, b) || a.changed - b.changed || byNumbers(a, b);
    if (byEnd(a, b) !== -byStart(a, b)) return byStart(a, b);
    // One lived through the other's whole life. It had a late writer, or else the other is a copy.
    const areAlike = hasSibling(a, b) || isStamped(a) === isStamped(b);
    return counter * direction || (areAlike ? byStart(a, b) : byEnd(a, b));
  };
}
