// Puts rotated files in order, from their names and times alone.
import { basename } from "node:path";

export interface Dated {
  path: string;
  /** When it was made, and when it was last written. */
  born: bigint;
  modified: bigint;
}

const DIGITS = /\d+/g;
/** Dates grow, where a plain number may count either way. */
const DATE = /\d{4}-?\d\d/;

const patternOf = ({ path }: Dated): string => path.replace(DIGITS, "0");

/** The path with each number at one width, so that it sorts as the numbers do. */
const keyOf = ({ path }: Dated): string =>
  path.replace(DIGITS, (digits) => digits.padStart(24, "0"));

/**
 * The files that are named like `own` but for their numbers, the oldest first.
 * The numbers give the order, and the times only its direction, since a writer may
 * go on with a file after its successor has begun.
 */
export function inOrderOfRotation<File extends Dated>(own: File, files: File[]): File[] {
  const family = files
    .filter((file) => patternOf(file) === patternOf(own))
    .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  let rising = 0;
  for (const [i, file] of family.slice(1).entries()) {
    // A copy of the folder keeps at most the times of writing, so those count double.
    rising += 2 * Math.sign(Number(file.modified - family[i].modified));
    rising += Math.sign(Number(file.born - family[i].born));
  }
  if (rising !== 0) return rising > 0 ? family : family.reverse();
  // A guess could give an older file's lines a second time.
  return DATE.test(basename(own.path)) ? family : [own];
}
