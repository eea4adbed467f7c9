// What the follower is doing. The README has the diagram.
import type { LogFile } from "./files/log-file.js";
import type { GenerationReader } from "./generation-reader.js";
import type { Start } from "./start.js";

/** It searches the file that was at the path for the place to begin. */
export interface Starting {
  readonly name: "starting";
  readonly path: string;
  readonly start: Start;
}

/** No generation is open. It looks for the checkpoint's, or for the one after that. */
export interface Seeking {
  readonly name: "seeking";
  /** The path of the file that was read last, or else the log's. */
  readonly path: string;
  /** Whether a missing log is waited for. If not, it is an error. */
  mayBeMissing: boolean;
  /** Until the first survey: the checkpoint's file, if it was at the path from the start. */
  resumedFile: LogFile | null;
  /** The watch's version at the last survey. Another is of no use until that changes. */
  surveyed: number | null;
}

interface WithGeneration {
  readonly reader: GenerationReader;
  /** See `Checkpoint.firstSeen`. */
  readonly firstSeen: number;
}

/** It reads a generation, and waits at its end for as long as the file is at the log's path. */
export interface Reading extends WithGeneration {
  readonly name: "reading";
}

/** It has reached the end of a file that has left the path, and stays for its late writers. */
export interface Draining extends WithGeneration {
  readonly name: "draining";
  /** When a later file that was never seen at the path had bytes, once a survey has found one. */
  supersededAt: number | null;
  /** As in `Seeking`. */
  surveyed: number | null;
}

/** The generation has ended, and the consumer takes the last of its bytes. */
export interface Leaving extends WithGeneration {
  readonly name: "leaving";
}

export interface Closed {
  readonly name: "closed";
  /** The path that it had when it was closed. */
  readonly path: string;
  /** The search that closing has cut short, until the checkpoint is asked for. */
  start: Start | null;
}

export type OpenPhase = Reading | Draining | Leaving;
export type Phase = Starting | Seeking | OpenPhase | Closed;
