// Joins the files that a follower has open and those that it finds by name into one listing.
import { fs } from "@ft/input";
import { type Checkpoint, digestOfName } from "../checkpoint.js";
import type { Entry, Listing } from "../decide/entry.js";
import { nameOf } from "../decide/names.js";
import { withReuseSince } from "../decide/reuse.js";
import type { ShredGuard } from "../rare/shred.js";
import type { PathWatch } from "../watch/path-watch.js";
import { type Family, type Found, findFamily, foldersOf, hasSameNames, namerOf } from "./family.js";
import { paths } from "./layout.js";
import type { FileStats, LogFile } from "./log-file.js";

export interface Listed extends Entry, FileStats {
  /** Set if the follower has it open. */
  open: LogFile | null;
  /** A held file's first bytes. */
  head: Uint8Array | null;
}

export interface Known {
  /** The checkpoint's file: open, or else its identity, or `null` if it has been truncated. */
  own: LogFile | string | null;
  /**
   * Whether the old files are copies. One may be made onto another, so an early birth says nothing.
   */
  areCopies: boolean;
  shred: ShredGuard;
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
 * the path has led to the same file throughout. Otherwise this returns `null`. An `earlier` family
 * serves again if no name has changed since.
 */
export function list(
  watch: PathWatch,
  checkpoint: Checkpoint,
  { own, areCopies, shred }: Known,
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
    born: areCopies && open !== live ? Math.max(file.born, file.modified) : file.born,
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
    files.push(openEntry(ownFile, ownFile === live ? stats : shred.statsOfOld(stats), null));
  }
  for (const { inode } of files) found.delete(inode);
  for (const file of found.values())
    if (!watch.left.wasRead(file)) files.push(entryOf(file, null, null));
  const ownEntry = files.find((file) => file.isOwn);
  // Had a skipped match been reused, the watch would have seen its other text, and would hold it.
  const dated = layout.pattern
    ? withReuseSince(files, ownEntry, checkpoint).map((file, at) =>
        file.isOwn || !watch.left.wasSkipped(file) ? file : files[at],
      )
    : files;
  return {
    files: dated,
    family,
    unlisted: family.unlisted,
    target: digestOfName(paths.basename(target)),
  };
}
