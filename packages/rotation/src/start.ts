// Where a follower starts. That is settled by the file as it was at the call, so that "what is new"
// means new since then, even if the search for the place goes on afterwards.
import { type Checkpoint, checkpointOf, ended, NO_FILE } from "./checkpoint.js";
import { now } from "./durations.js";
import { plainContent } from "./files/content.js";
import { paths } from "./files/layout.js";
import { briefly, type FileStats, isMissing, type LogFile } from "./files/log-file.js";
import { type Fingerprint, NO_BYTES, withoutPadding } from "./fingerprint.js";
import type { Place } from "./generation-reader.js";

/** Each call reads once at most. It returns the offset to begin at, or `null` if it must go on. */
export type SearchStep = () => number | null;
/** Says where to begin in the first `size` bytes of a file, or how to search for that. */
export type OffsetIn = (file: LogFile, size: number) => number | SearchStep;

/** The checkpoint of a log that has no file yet. */
export const beforeAnyFile = (): Checkpoint =>
  ended(checkpointOf({ offset: 0, head: NO_BYTES, tail: NO_BYTES }, NO_FILE, now(), 0, ""));

/** The search for the first place in the file that was at the path. */
export class Start {
  readonly file: LogFile;
  readonly #offsetIn: OffsetIn;
  readonly #stats: FileStats;
  readonly #name: string;
  readonly #firstSeen: number = now();
  /** Shows whether the file is truncated during the search. */
  readonly #end: Fingerprint;
  readonly #step: SearchStep;

  constructor(file: LogFile, offsetIn: OffsetIn) {
    this.file = file;
    this.#offsetIn = offsetIn;
    this.#stats = file.stats;
    this.#name = paths.basename(file.path);
    const { offset, head, tail } = file.fingerprintAt(file.stats.size);
    this.#end = { offset, head: withoutPadding(head), tail: withoutPadding(tail) };
    this.#step = this.#searchIn(file);
  }

  /** The checkpoint that loses nothing, for when the search cannot end. */
  get checkpointOfAll(): Checkpoint {
    return this.#checkpointAt({ offset: 0, head: this.#end.head, tail: NO_BYTES });
  }

  /** Takes up to `steps` steps. "lost" says that the file no longer holds what was to be searched. */
  advance(steps: number): [Place, Checkpoint] | "unfinished" | "lost" {
    return this.#run(this.file, this.#step, steps);
  }

  /** The checkpoint for a follower that was closed first. It searches anew, and blocks. */
  checkpointAfterClose(): Checkpoint {
    const found = briefly(this.file.path, (file) =>
      this.#run(file, this.#searchIn(file), Infinity),
    );
    return Array.isArray(found) ? found[1] : this.checkpointOfAll;
  }

  #searchIn(file: LogFile): SearchStep {
    const search = this.#offsetIn(file, this.#stats.size);
    return typeof search === "number" ? (): number => search : search;
  }

  #run(file: LogFile, step: SearchStep, steps: number): ReturnType<Start["advance"]> {
    let offset: number | null = null;
    try {
      for (let taken = 0; offset === null && taken < steps; taken++) offset = step();
    } catch (error) {
      if (isMissing(error)) return "lost";
      throw error;
    }
    if (offset === null) return "unfinished";
    const fingerprint = file.fingerprintAt(offset);
    if (!file.holds(this.#end)) return "lost";
    // The checkpoint's time is that of the call, so its head must not have grown since.
    const written = withoutPadding(fingerprint.head.subarray(0, this.#stats.size), offset);
    const checkpoint = this.#checkpointAt({ ...fingerprint, head: written });
    return [{ content: plainContent(file), fingerprint, time: checkpoint.time }, checkpoint];
  }

  #checkpointAt(fingerprint: Fingerprint): Checkpoint {
    const { size, modified, identity } = this.#stats;
    // The file before an empty log may have been written to since that was made.
    const time = size > 0 ? modified : Math.max(modified, this.#firstSeen);
    return checkpointOf(fingerprint, identity, time, this.#firstSeen, this.#name);
  }
}
