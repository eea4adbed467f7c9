import { nameOf, withoutCompression } from "../decide/names.js";
import { type Dated, orderOf } from "../decide/order.js";
import { RELIST_INTERVAL } from "../durations.js";
import { namesIn, tokenOf } from "../files/folder.js";
import { type Claim, paths } from "../files/layout.js";
import { type FileStats, statFile } from "../files/log-file.js";

export type Match = Dated & FileStats & { path: string };

export function matchOf({ path, stats }: { path: string; stats: FileStats }): Match {
  return { ...nameOf(paths.basename(path), "sibling"), ...stats, path };
}

/** The plain files that match a log's pattern. */
export interface Matches {
  /** As of the last listing. */
  all: Match[];
  /** Whether the folder has to be listed again. */
  isStale(): boolean;
  /** Those that were not there at the last call, the oldest first. */
  takeNew(): Match[];
  /** Has the next call return these again, which could not be opened. */
  forget(matches: Match[]): void;
}

/** A rename keeps a file's birth, and where there are no births, a write keeps its name. */
const keysOf = ({ identity, inode, path }: Match): string[] => [identity, `${inode}:${path}`];

export function matchesOf({ folder, matches }: Claim): Matches {
  let listedToken: string | null = null;
  let listedAt = 0;
  let known = new Set<string>();
  const isStale = (token = tokenOf(folder)): boolean =>
    token === null || token !== listedToken || performance.now() - listedAt >= RELIST_INTERVAL;
  return {
    all: [],
    isStale,
    takeNew(): Match[] {
      const token = tokenOf(folder);
      if (!isStale(token)) return [];
      const all = namesIn(folder)
        .filter(matches)
        .flatMap((name) => {
          const path = paths.join(folder, name);
          const stats = statFile(path);
          return stats && name === withoutCompression(name) ? matchOf({ path, stats }) : [];
        });
      const fresh = all.filter((match) => !keysOf(match).some((key) => known.has(key)));
      this.all = all;
      listedToken = token;
      listedAt = performance.now();
      known = new Set(all.flatMap(keysOf));
      return fresh.sort(orderOf(all));
    },
    forget(unopened): void {
      for (const key of unopened.flatMap(keysOf)) known.delete(key);
      listedToken = null;
    },
  };
}
