/** V8 aborts the process when an array grows much past this. */
export const MOST_PIECES = 1e8;

/** An input this short has few enough pieces, even if each separator and each empty one counts. */
export const SAFE_LENGTH = 4e7;

/** Passes all of `pieces` without making any, and throws if there are too many. */
export function checkCount(
  fn: string,
  pieces: { advance(): boolean },
  most: number = MOST_PIECES,
): void {
  for (let count = 0; pieces.advance(); )
    if (++count > most) throw new RangeError(`${fn}: s has over 100 million pieces`);
}
