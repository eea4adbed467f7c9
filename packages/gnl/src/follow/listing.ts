// Lists the files that may be a log's, with the open ones among them.
import { fs } from "@ft/input";
import type { Entry, Listing } from "./decide.js";
import { namesIn } from "./folder.js";
import type { Cause } from "./gap.js";
import { paths } from "./layout.js";
import { type FileStats, isDenied, type LogFile, statFile } from "./log-file.js";
import { kinTo, type Name, nameOf } from "./names.js";
import type { PathWatch } from "./path-watch.js";

export interface Listed extends Entry, FileStats {
  /** Set if the follower has it open. */
  open: LogFile | null;
  /** A held file's first bytes. */
  head: Uint8Array | null;
}

export interface Known {
  /** The checkpoint's file: open, or else its identity, or `null` if it has been truncated. */
  own: LogFile | string | null;
  /** The identity of a file that has been truncated, whose birth says nothing of its content. */
  truncated: string | null;
}

type Found = Name & FileStats & { path: string; isClaimed: boolean };

/** The folder that an open file has been moved to. Only Linux says. */
function folderOf(file: LogFile): string {
  try {
    return paths.dirname(fs.readlinkSync(`/proc/self/fd/${file.fd}`));
  } catch {
    return paths.dirname(file.path);
  }
}

/** The folders where rotation may have put a log's files. */
export function foldersOf({ layout, home }: PathWatch): string[] {
  const others = layout.rotated?.map(({ folder }) => folder) ?? [];
  return [...new Set([paths.dirname(home), ...others])];
}

/** Tells what the name of a file in a folder says, or `null` if it is of no interest. */
function namerOf({
  layout,
  home,
}: PathWatch): (folder: string, name: string) => Omit<Found, keyof FileStats | "path"> | null {
  const { pattern, rotated, path } = layout;
  const kinOf = kinTo(paths.basename(home), !pattern && home !== path);
  return (folder, name) => {
    if (pattern?.folder === folder && pattern.matches(name))
      return { ...nameOf(name, "sibling"), isClaimed: true };
    const isClaimed =
      rotated?.some((claim) => claim.folder === folder && claim.matches(name)) ?? false;
    const kin = kinOf(name) ?? (isClaimed ? nameOf(name, "other") : null);
    return kin && { ...kin, isClaimed };
  };
}

function findOnce(watch: PathWatch, folders: string[]): { found: Found[]; unlisted: Cause | null } {
  const describe = namerOf(watch);
  const found = new Map<string, Found>();
  let unlisted: Cause | null = null;
  for (const folder of folders) {
    try {
      for (const each of namesIn(folder)) {
        const name = describe(folder, each);
        if (!name || (watch.layout.rotated && !name.isClaimed)) continue;
        const path = paths.join(folder, each);
        const stats = statFile(path);
        // A file with two names, as one that a link leads to has, goes by the one that says more.
        if (stats && (!found.has(stats.inode) || name.kin !== "other"))
          found.set(stats.inode, { ...name, ...stats, path });
      }
    } catch (error) {
      if (!isDenied(error)) throw error;
      unlisted = { kind: "unreadable", path: folder, error: error as Error };
    }
  }
  return { found: [...found.values()], unlisted };
}

/**
 * Rotation renames one file after another, so a listing counts only if the next agrees with it, and
 * the path has led to the same file throughout. Otherwise this gives `null`.
 */
export function list(watch: PathWatch, { own, truncated }: Known): Listing<Listed> | null {
  watch.look();
  watch.held.refresh(true);
  const { version, live, layout } = watch;
  const ownFile = typeof own === "string" ? null : own;
  const moved = ownFile && ownFile !== live && !layout.rotated ? [folderOf(ownFile)] : [];
  const folders = [...new Set([...moved, ...foldersOf(watch)])];
  const [first, { found, unlisted }] = [findOnce(watch, folders), findOnce(watch, folders)];
  const summary = (all: Found[]): string => all.map(({ path, inode }) => path + inode).join();
  const held = watch.held.list.map(({ file, head }) => ({ file, head, stats: file.stats }));
  watch.look();
  if (summary(first.found) !== summary(found) || watch.version !== version) return null;

  const entryOf = (file: Found, open: LogFile | null, head: Uint8Array | null): Listed => ({
    ...file,
    born: file.identity === truncated && open !== live ? file.modified : file.born,
    open,
    head,
    isOwn: ownFile ? open === ownFile && !head : file.identity === own,
    isHeld: head !== null,
    isLive: open ? open === live : file.path === watch.home,
    presence: "listed",
  });
  const describe = namerOf(watch);
  const openEntry = (open: LogFile, stats: FileStats, head: Uint8Array | null): Listed => {
    const listed = found.find(({ inode }) => inode === stats.inode);
    open.path = listed?.path ?? open.path;
    if (listed) return entryOf({ ...listed, ...stats }, open, head);
    const base = paths.basename(open.path);
    const name = describe(paths.dirname(open.path), base) ?? {
      ...nameOf(base, "other"),
      isClaimed: false,
    };
    // The counter that it last had has since been given to another.
    const numbers = name.kin === "sibling" || open === live ? name.numbers : [];
    const entry = entryOf({ ...name, ...stats, numbers, path: open.path }, open, head);
    return { ...entry, presence: stats.isDeleted ? "deleted" : "moved" };
  };

  const files = held.map(({ file, stats, head }) => openEntry(file, stats, head));
  if (ownFile) files.push(openEntry(ownFile, ownFile.refresh(), null));
  const inodes = new Set(files.map(({ inode }) => inode));
  for (const file of found)
    if (!inodes.has(file.inode) && !watch.left.pointIn(file)) files.push(entryOf(file, null, null));
  return { files, unlisted };
}
