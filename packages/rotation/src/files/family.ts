// Finds the files whose names say that they may be a log's.
import { errorCode } from "@ft/internal";
import type { Unlisted } from "../decide/entry.js";
import { type Name, nameOf, relationTo } from "../decide/names.js";
import { namesIn, tokenOfAll } from "./folder.js";
import { type Layout, paths } from "./layout.js";
import { type FileStats, isDenied, statFile } from "./log-file.js";

export type Named = Name & { isClaimed: boolean };
export type Found = Named & FileStats & { path: string };

export interface Family {
  /** The files by their inodes. */
  found: Map<string, Found>;
  unlisted: Unlisted | null;
  folders: string[];
  /** The folders' token, from before they were listed. */
  token: string | null;
}

/** The folders where rotation may have put a log's files. `target` is where its path leads. */
export function foldersOf({ rotated }: Layout, target: string): string[] {
  return [...new Set([paths.dirname(target), ...(rotated ?? []).map(({ folder }) => folder)])];
}

/** Makes the function that tells what a name says, or `null` if it is of no interest. */
export function namerOf(
  layout: Layout,
  target: string,
): (folder: string, name: string) => Named | null {
  const { pattern, rotated, path } = layout;
  const relationOf = relationTo(paths.basename(target), !pattern && target !== path);
  return (folder, name) => {
    if (pattern?.folder === folder && pattern.matches(name))
      return { ...nameOf(name, "sibling"), isClaimed: true };
    const isClaimed =
      rotated?.some((claim) => claim.folder === folder && claim.matches(name)) ?? false;
    const related = relationOf(name);
    // What the caller has claimed was named by a rotation, whatever its name looks like.
    if (isClaimed && (related?.relation ?? "other") === "other")
      return { ...nameOf(name, "dated"), isClaimed };
    return related && { ...related, isClaimed };
  };
}

/** What xz and bzip2 make of an idle log is known by its size, though it cannot be decompressed. */
const isEmptyArchive = (path: string, { size }: FileStats): boolean =>
  (size === 32 && path.endsWith(".xz")) || (size === 14 && path.endsWith(".bz2"));

export function findFamily(layout: Layout, target: string, folders: string[]): Family {
  const token = tokenOfAll(folders);
  const describe = namerOf(layout, target);
  const found = new Map<string, Found>();
  let unlisted: Unlisted | null = null;
  const ifAllowed = <T>(
    look: (path: string) => T,
    path: string,
    matters: boolean,
  ): T | undefined => {
    try {
      return look(path);
    } catch (error) {
      if (!isDenied(error) && errorCode(error) !== "ELOOP") throw error;
      if (matters) unlisted = { path, error: error as Error };
      return undefined;
    }
  };
  for (const folder of folders) {
    for (const each of ifAllowed(namesIn, folder, true) ?? []) {
      const name = describe(folder, each);
      if (!name || (layout.rotated && !name.isClaimed)) continue;
      const path = paths.join(folder, each);
      const stats = ifAllowed(statFile, path, name.isClaimed || name.relation !== "other");
      if (!stats || isEmptyArchive(path, stats)) continue;
      // A file with two names, as one that a link leads to has, goes by the one that says more.
      if (!found.has(stats.inode) || name.relation !== "other")
        found.set(stats.inode, { ...name, ...stats, path });
    }
  }
  return { found, unlisted, folders, token };
}

/** Whether each name is sure to lead to the file that it led to when the family was found. */
export function hasSameNames(family: Family, folders: string[] = family.folders): boolean {
  return family.token !== null && family.token === tokenOfAll(folders);
}
