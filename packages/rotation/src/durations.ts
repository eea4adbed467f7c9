// Every duration that the package goes by, in milliseconds.

/** How far the file system's clock may be behind `Date.now()`. It moves in ticks. */
export const CLOCK_TICK = 10;
/** The step of the times that some file systems, archives and checkpoints of version 1 keep. */
export const COARSE_TICK = 1000;
/** What a copy of any other time may have rounded off. */
export const ROUNDING = 1;

/** A writer that opens several files at once may see them born out of turn, by this much. */
export const SAME_MOMENT = 8;
/** A writer that has ended a file begins the next, and starts to compress the old, within this. */
export const LONGEST_HANDOVER = 5000;
/** `copytruncate` truncates the log within this long of making a small copy. */
export const LONGEST_COPY = 5000;
/** How long `shred` may pause between two writes. */
export const LONGEST_SHRED_PAUSE = 5000;
/** A new log may get its name, owner and mode this far apart. */
export const LONGEST_CREATION = 1000;
/** How long a writer that never turns to the new file can keep the follower on the old. */
export const LONGEST_DRAIN = 5000;

/** Some file systems never change a folder's times, so a pattern's is listed this often anyway. */
export const RELIST_INTERVAL = 5000;
/** How often a poll looks for a reused name, which changes nothing in the folder itself. */
export const REUSE_INTERVAL = 1000;
/** How long one listing serves all the followers that a rotation has woken. */
export const LISTING_LIFETIME = 50;
/** The longest pause between two tries of a survey. */
export const LONGEST_RETRY_PAUSE = 50;

/** The present by the file system's clock. The half keeps it from being taken for a coarse time. */
export const now = (): number => Date.now() - CLOCK_TICK - 0.5;
