import { tokenOfAll } from "./files/folder.js";
import type { LogFile } from "./files/log-file.js";

/** What the follower knows of a log that is copied and then truncated, as by `copytruncate`. */
export class Truncation {
  /** The identity of the truncated file, until the follower has moved past that file. */
  #identity: string | null = null;
  #foldersToken: string | null = null;

  /** Whether a truncation has brought the follower to where it is, so that old files are copies. */
  get isActive(): boolean {
    return this.#identity !== null;
  }

  note(identity: string): void {
    this.#identity = identity;
  }

  isCopy({ stats }: LogFile): boolean {
    return this.isActive && this.#identity !== stats.identity;
  }

  /** It is over when the truncated file is left, or another that was at the path comes next. */
  noteTurn(from: LogFile | null, to: LogFile, wasAtPath: boolean): void {
    if (from?.stats.identity === this.#identity || (wasAtPath && this.isCopy(to)))
      this.#identity = null;
  }

  /** Whether a copy may have been made in one of the folders since the last call. */
  mayHaveNewCopy(folders: string[]): boolean {
    const before = this.#foldersToken;
    this.#foldersToken = tokenOfAll(folders);
    return before === null || before !== this.#foldersToken;
  }
}
