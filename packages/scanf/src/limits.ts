// What bounds the memory of a call. The README states each.

/** The default of `maxTokenBytes`, and the least that is kept of a long line that is skipped. */
export const MAX_TOKEN_BYTES = 0x1000000;
/** The most text that one call gives. Whatever is asked for, a token must fit in a string. */
export const MOST_TEXT = 0x1ff00000;
/** V8 ends the process when an array grows much longer. */
export const MOST_NUMBERS = 100_000_000;
/** Each word or `bigint` is an object on the heap. */
export const MOST_OBJECTS = 20_000_000;
/** What is kept so that a timeout can undo a call, beside its last token. */
export const MOST_UNDONE = 0x4000000;
/** The same, while the call has skipped only white space. */
export const MOST_SPACES_UNDONE = 0x100000;
export const LONGEST_FORMAT = 0x1000000;
