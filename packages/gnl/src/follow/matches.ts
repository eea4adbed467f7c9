import { namesIn, stampOf } from "./folder.js";
import { type Claim, paths } from "./layout.js";
import { type FileStats, statFile } from "./log-file.js";
import { nameOf } from "./names.js";
import { type Dated, orderOf } from "./order.js";

export type Match = Dated & FileStats & { path: string };

/** Some file systems never change a folder's times, so it is listed this often all the same. */
const LONGEST_TRUST = 5000;

export function matchOf(path: string, stats: FileStats): Match {
  return { ...nameOf(paths.basename(path), "sibling"), ...stats, path };
}

/** The plain files that match a log's pattern. */
export class Matches {
  readonly #pattern: Claim;
  #stamp: string | null = null;
  #listedAt = 0;
  /** A rename keeps a file's birth, and where there are no births, a write keeps its name. */
  #known: Set<string> = new Set();

  constructor(pattern: Claim) {
    this.#pattern = pattern;
  }

  /** Whether the folder has to be listed again. */
  isStale(stamp: string | null = stampOf(this.#pattern.folder)): boolean {
    const isTrusted = performance.now() - this.#listedAt < LONGEST_TRUST;
    return stamp === null || stamp !== this.#stamp || !isTrusted;
  }

  /** Those that were not there at the last call, the oldest first. */
  takeNew(): Match[] {
    const { folder, matches } = this.#pattern;
    const stamp = stampOf(folder);
    if (!this.isStale(stamp)) return [];
    const all = namesIn(folder).flatMap((name) => {
      const path = paths.join(folder, name);
      const stats = matches(name) ? statFile(path) : undefined;
      return stats ? [matchOf(path, stats)].filter(({ isPacked }) => !isPacked) : [];
    });
    const keysOf = ({ identity, inode, path }: Match): string[] => [identity, `${inode}:${path}`];
    const fresh = all.filter((match) => !keysOf(match).some((key) => this.#known.has(key)));
    this.#stamp = stamp;
    this.#listedAt = performance.now();
    this.#known = new Set(all.flatMap(keysOf));
    return fresh.sort(orderOf(all));
  }

  /** Has the next call give a match again, which could not be opened. */
  forget({ identity, inode, path }: Match): void {
    this.#known.delete(identity);
    this.#known.delete(`${inode}:${path}`);
    this.#stamp = null;
  }
}
