// Joins the files that a follower has open and those that it finds by name into one listing.
import { fs } from "@ft/input";
import { digestOfName } from "../checkpoint.js";
import type { Entry, Listing } from "../decide/decide.js";
import { type Family, type Found, findFamily, foldersOf, hasSameNames, namerOf } from "./family.js";
import { paths } from "./layout.js";
import { wasRead } from "../watch/left-files.js";
import type { FileStats, LogFile } from "./log-file.js";
import { nameOf } from "../decide/names.js";
import type { PathWatch } from "../watch/path-watch.js";

export interface Listed extends Entry, FileStats {
  /** Set if the follower has it open. */
  open: LogFile | null;
  /** A held file's first bytes. */
  head: Uint8Array | null;
}

export interface Known {
  /** The checkpoint's file: open, or else its identity, or `null` if it has been truncated. */
  own: LogFile | string | null;
  /** Set once the log has been truncated. Its files are then copies, which may be made onto old ones, so an early birth says nothing. */
  truncated: string | null;
  /** The start of the content that was read last, and its file's time at that read. */
  lastRead: { head: Uint8Array; modified: number };
}

/** The folder that an open file has been moved to. Only Linux says. */
function folderOf(file: LogFile): string {
  try {
    return paths.dirname(fs.readlinkSync(`/proc/self/fd/${file.fd}`));
  } catch {
    return paths.dirname(file.path);
  }
}

const summary = ({ found }: Family): string =>
  Array.from(found, ([inode, { path }]) => path + inode).join();

/**
 * Rotation renames one file after another, so a listing counts only if the next agrees with it, and
 * the path has led to the same file throughout. Otherwise this gives `null`. An `earlier` family
 * serves again if no name has changed since.
 */
export function list(
  watch: PathWatch,
  { own, truncated, lastRead }: Known,
  earlier: Family | null,
): (Listing<Listed> & { family: Family }) | null {
  watch.look();
  watch.held.refresh(true);
  const { version, live, layout, target } = watch;
  const ownFile = typeof own === "string" ? null : own;
  const moved = ownFile && ownFile !== live && !layout.rotated ? [folderOf(ownFile)] : [];
  const folders = [...new Set([...moved, ...foldersOf(layout, target)])];
  const isKept = earlier && hasSameNames(earlier, folders);
  const first = isKept ? earlier : findFamily(layout, target, folders);
  const family = isKept ? earlier : findFamily(layout, target, folders);
  const found = new Map(family.found);
  const held = watch.held.list.map(({ file, head }) => ({ file, head, stats: file.stats }));
  watch.look();
  if (summary(first) !== summary(family) || watch.version !== version) return null;

  const entryOf = (file: Found, open: LogFile | null, head: Uint8Array | null): Listed => ({
    ...file,
    born: truncated !== null && open !== live ? Math.max(file.born, file.modified) : file.born,
    open,
    head,
    isOwn: ownFile ? open === ownFile && !head : file.identity === own,
    isHeld: head !== null,
    isLive: open ? open === live : file.path === target,
    presence: "listed",
  });
  const describe = namerOf(layout, target);
  const openEntry = (open: LogFile, stats: FileStats, head: Uint8Array | null): Listed => {
    const listed = found.get(stats.inode);
    open.path = listed?.path ?? open.path;
    if (listed) return entryOf({ ...listed, ...stats }, open, head);
    const base = paths.basename(open.path);
    const name = describe(paths.dirname(open.path), base) ?? {
      ...nameOf(base, "other"),
      isClaimed: false,
    };
    // The counter that it last had has since been given to another.
    const numbers = name.relation === "sibling" || open === live ? name.numbers : [];
    const entry = entryOf({ ...name, ...stats, numbers, path: open.path }, open, head);
    return { ...entry, presence: stats.isDeleted ? "deleted" : "moved" };
  };

  const files = held.map(({ file, stats, head }) => openEntry(file, stats, head));
  if (ownFile) {
    const stats = ownFile.refresh();
    // An old file that `shred` has emptied keeps the time of its text, and so its place among the others.
    const { modified } = stats.size === 0 && ownFile !== live ? lastRead : stats;
    files.push(openEntry(ownFile, { ...stats, modified }, null));
  }
  for (const { inode } of files) found.delete(inode);
  for (const file of found.values())
    if (!wasRead(watch.left, file)) files.push(entryOf(file, null, null));
  return { files, family, unlisted: family.unlisted, target: digestOfName(paths.basename(target)) };
}
