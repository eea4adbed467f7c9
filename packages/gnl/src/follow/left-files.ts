import type { Checkpoint } from "./checkpoint.js";
import { type FileStats, statFile } from "./log-file.js";

interface Left {
  path: string;
  stats: FileStats;
  /** Where its reading ended, if it was read. */
  point: Checkpoint | null;
  isReported: boolean;
}

const MOST_REMEMBERED = 64;

/** The latest files that a follower has finished or passed over, by their identity. */
export class LeftFiles {
  readonly #files: Map<string, Left> = new Map();

  add(path: string, stats: FileStats, point: Checkpoint | null): void {
    this.forget(stats);
    this.#files.set(stats.identity, { path, stats, point, isReported: false });
    const [oldest] = this.#files.keys();
    if (this.#files.size > MOST_REMEMBERED) this.#files.delete(oldest);
  }

  /** With no birth time, a new file may have an old one's identity, so it must be unchanged too. */
  wasRead({ identity, born, modified }: FileStats): boolean {
    const left = this.#files.get(identity);
    return left?.point != null && (born > 0 || modified === left.stats.modified);
  }

  pointIn({ identity }: FileStats): Checkpoint | null {
    return this.#files.get(identity)?.point ?? null;
  }

  forget({ identity }: FileStats): void {
    this.#files.delete(identity);
  }

  clear(): void {
    this.#files.clear();
  }

  /** The paths of those that have grown since. Each is given once. */
  takeGrown(): string[] {
    const grown: string[] = [];
    for (const [identity, left] of this.#files) {
      const stats = left.isReported ? undefined : statFile(left.path);
      if (stats?.identity !== identity || stats.size <= left.stats.size) continue;
      left.isReported = true;
      grown.push(left.path);
    }
    return grown;
  }
}
