// Where a log's files are, as far as its path and the `rotated` option say.

import type * as Path from "node:path";
import { fs } from "@ft/input";
import { badArgument, nodeModule, pathOf } from "@ft/internal";
import { patternOf, withoutCompression } from "../decide/names.js";
import { ifThere } from "./log-file.js";

export const paths: typeof Path = /* @__PURE__ */ nodeModule("path");

/** Files that the caller has said are the log's. */
export interface Claim {
  folder: string;
  matches(name: string): boolean;
}

export interface Layout {
  /** As the caller wrote it, for messages. */
  name: string;
  /** Absolute, so that a change of directory does not move it. */
  path: string;
  folder: string;
  /** Set if the path has a `*`. */
  pattern: Claim | null;
  /** `null` for the log's family. */
  rotated: Claim[] | null;
}

function claimOf(path: string, suffix?: string): Claim {
  const pattern = patternOf(paths.basename(path), suffix);
  return {
    folder: paths.dirname(path),
    matches: (name): boolean => pattern.test(name) || pattern.test(withoutCompression(name)),
  };
}

const hasStar = (path: string): boolean => paths.basename(path).includes("*");

function rotatedOf(fn: string, value: unknown, folder: string): Claim[] | null {
  if (value === undefined) return null;
  return (value === false ? [] : [value].flat()).map((each) => {
    const path = pathOf(each);
    if (path !== undefined && hasStar(path) && !paths.dirname(path).includes("*"))
      return claimOf(paths.resolve(folder, path));
    const expected = "a path with * in its last part only, a list of those, or false";
    throw badArgument(fn, "rotated", expected, each, path !== undefined);
  });
}

export function layoutOf(fn: string, value: unknown, rotated: unknown): Layout {
  const name = pathOf(value);
  if (name === undefined) throw badArgument(fn, "path", "a string or a URL", value);
  const path = paths.resolve(name);
  const folder = paths.dirname(path);
  if (folder.includes("*") && !fs.existsSync(folder))
    throw badArgument(fn, "path", "one with * in its last part only", name, true);
  // A writer whose file is full before its date has changed adds a counter to the name.
  const pattern = hasStar(path) && !fs.existsSync(path) ? claimOf(path, "(?:\\.\\d+)?") : null;
  return { name, path, folder, pattern, rotated: rotatedOf(fn, rotated, folder) };
}

/** Where the link at `path` leads, even if nothing is there yet, or else `path`. */
export function targetOf(path: string): string | undefined {
  return ifThere(() => {
    if (!fs.lstatSync(path).isSymbolicLink()) return path;
    const folder = fs.realpathSync(paths.dirname(path));
    try {
      return ifThere(() => fs.realpathSync(path)) ?? paths.resolve(folder, fs.readlinkSync(path));
    } catch (error) {
      // It has just been replaced by a file.
      if ((error as NodeJS.ErrnoException).code === "EINVAL") return path;
      throw error;
    }
  });
}

/** A file's path as the caller would write it: relative if the log's is, and it lies beside that. */
export function shownPath({ name, path: log, folder }: Layout, path: string): string {
  if (path === log) return name;
  return paths.dirname(path) === folder
    ? paths.join(paths.dirname(name), paths.basename(path))
    : path;
}
