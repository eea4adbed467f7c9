// All that the follower knows of whoever uses its bytes.
import type { Fills } from "@ft/input";

/** One generation of the log, as a consumer gets it. */
export interface Generation {
  /** It answers `PENDING` until more has been read, and 0 once the generation has ended. */
  source: Fills;
  /** The consumer begins with the first record that starts at this offset or later. */
  start: number;
  /** What `encodingOf` returned for it. */
  encoding: string | undefined;
  /** Whether `start` comes from a checkpoint. */
  isResumed: boolean;
  /** What a message should call its file now. */
  name(): string;
}

/** Cuts one generation after another into records, such as lines. */
export interface Consumer {
  /** Where its next record starts. The checkpoint is made there. */
  readonly offset: number;
  /** Whether it has used all of the generation, or was stopped. */
  readonly hasEnded: boolean;
  /** The encoding that it is reading, once it knows. The checkpoint keeps a wide one. */
  readonly encoding: string | undefined;
  /** The encoding of a generation that starts with `head`, and follows one in `previous`. */
  encodingOf(head: Uint8Array, previous: string | undefined): string | undefined;
  /** The size of the units in which NULs at the end are unwritten space, or 0 if they are data. */
  paddingUnit(head: Uint8Array, encoding: string | undefined): number;
  begin(generation: Generation): void;
  /** Ends the generation, and drops an unfinished record. */
  stop(): void;
  /** Lets go of the memory that it does not need while the log is idle. */
  releaseBuffers(): void;
}
