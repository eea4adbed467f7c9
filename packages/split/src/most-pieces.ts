/** V8 aborts the process when an array grows much past this. */
export const MOST_PIECES = 1e8;

/** An input this short has few enough pieces, even if each separator and each empty one counts. */
export const SAFE_LENGTH = 4e7;
