// The files beside a log that rotation has made of it.
import { type BigIntStats, readdirSync, realpathSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { type Checkpoint, fingerprintOf, matches } from "./checkpoint.js";
import { type Dated, inOrderOfRotation } from "./generations.js";
import {
  closeLog,
  identityOf,
  isSameInode,
  type LogFile,
  markAt,
  openLog,
  openLogIfThere,
  secondsOf,
} from "./log-file.js";
import { type Mark, SAMPLE_SIZE } from "./mark.js";

interface Sibling extends Dated {
  stats: BigIntStats;
}

/** An open file, and the place to read it from. */
export interface Place {
  file: LogFile;
  mark: Mark;
}

/** How often a listing is repeated while it keeps changing. */
const MOST_LISTINGS = 8;

/** A neighbour that is gone, or is not ours to read, holds nothing of use. */
function orNothing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** app1.log.2 is named after app1, and app10.log is another log. */
function isNamedAfter(name: string, stem: string): boolean {
  return name.startsWith(stem) && !/^\d\d/.test(name.slice(Math.max(stem.length - 1, 0)));
}

function listOnce(path: string): Sibling[] {
  const siblings = new Map<string, Sibling>();
  // A link's target is rotated under its own name.
  for (const each of [path, orNothing(() => realpathSync(path)) ?? path]) {
    const { dir, name: stem } = parse(each);
    const folder = orNothing(() => realpathSync(dir)) ?? dir;
    for (const name of orNothing(() => readdirSync(folder)) ?? []) {
      const beside = join(folder, name);
      if (!isNamedAfter(name, stem)) continue;
      const stats = orNothing(() => statSync(beside, { bigint: true }));
      if (stats?.isFile())
        siblings.set(beside, {
          path: beside,
          stats,
          born: stats.birthtimeNs,
          modified: stats.mtimeNs,
        });
    }
  }
  return [...siblings.values()];
}

/** Rotation renames one file after another, so a listing counts once the next agrees with it. */
function siblingsOf(path: string): Sibling[] {
  const summary = (all: Sibling[]): string => all.map((each) => each.path + each.stats.ino).join();
  let listing = listOnce(path);
  for (let tries = 1; tries < MOST_LISTINGS; tries++) {
    const before = summary(listing);
    listing = listOnce(path);
    if (summary(listing) === before) break;
  }
  return listing;
}

/** The place in the file at `path`, if that holds the content. */
function placeIn(path: string, point: Checkpoint): Place | null {
  const file = orNothing(() => openLog(path));
  const mark = file && orNothing(() => markAt(file, point.offset));
  if (file && mark && matches(point, mark)) return { file, mark };
  closeLog(file ?? null);
  return null;
}

/**
 * The file that holds a checkpoint's content. Where several do, it is the very file that was being
 * read, or else the log itself, or else the latest.
 */
export function findHolder(path: string, point: Checkpoint): Place | null {
  // A few bytes may be a header that every older file has too.
  const isRecent = ({ stats }: Sibling): boolean =>
    point.offset >= SAMPLE_SIZE || secondsOf(stats) >= point.modified;
  const siblings = siblingsOf(path).sort((a, b) => Number(b.modified - a.modified));
  const same = siblings.filter(({ stats }) => identityOf(stats) === point.file);
  for (const each of [...same, { path }, ...siblings.filter(isRecent)]) {
    const place = placeIn(each.path, point);
    if (place) return place;
  }
  return null;
}

/** Whether `copy` is the start of `log`, as it is between a rotation's copy and its truncation. */
function isCopyOf(copy: LogFile, log: LogFile): boolean {
  const size = Number(copy.stats.size);
  return matches(fingerprintOf(markAt(copy, size)), markAt(log, size));
}

/** The first file with a byte in it that was rotated out after `finished` and before `log`. */
function generationBetween(
  path: string,
  finished: BigIntStats,
  log: LogFile | null,
): Sibling | undefined {
  const isLog = ({ stats }: Sibling): boolean => log !== null && isSameInode(stats, log.stats);
  const siblings = siblingsOf(path);
  const own = siblings.find(({ stats }) => isSameInode(stats, finished));
  if (!own || isLog(own)) return undefined;
  // The log is in the order too where it is a link, or has just been rotated.
  const order = inOrderOfRotation(own, siblings);
  const logAt = order.findIndex(isLog);
  const between = order.slice(order.indexOf(own) + 1, logAt < 0 ? undefined : logAt);
  return between.find(({ stats }) => stats.size > 0n);
}

/**
 * Where the lines go on after `finished`: in a file that was rotated out after it, or else at
 * `path`. It is `null` until there is one with a byte in it.
 */
export function findSuccessor(
  path: string,
  finished: BigIntStats | null,
  rotatesByCopy: boolean,
): Place | null {
  // The log is opened and marked first. If it is rotated from here on, the listing or the mark shows it.
  const log = openLogIfThere(path);
  let next: Place | null = null;
  try {
    const start = log && { file: log, mark: markAt(log, 0) };
    const between = finished && generationBetween(path, finished, log);
    if (between) {
      const file = openLogIfThere(between.path);
      const hasMoved = !file || !isSameInode(file.stats, between.stats);
      if (!hasMoved && !(rotatesByCopy && log && isCopyOf(file, log)))
        next = { file, mark: markAt(file, 0) };
      else closeLog(file);
      if (next || hasMoved) return next;
    }
    if (start?.mark.head.length) next = start;
    return next;
  } finally {
    if (next?.file !== log) closeLog(log);
  }
}
