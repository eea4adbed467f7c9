/** How far the file system's clock may be behind `Date.now()`, in milliseconds. It moves in ticks. */
export const CLOCK_TICK = 10;

/** The present by the file system's clock. The half keeps it from being taken for a rounded time. */
export const now = (): number => Date.now() - CLOCK_TICK - 0.5;
