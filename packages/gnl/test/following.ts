// What the follower's tests share.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { scratch } from "@ft/testing";
import { afterEach, beforeEach, onTestFinished, vi } from "vitest";
// The built module, since that is the one that gnl's sources load.
import { PathWatch } from "../../rotation/dist/watch/path-watch.js";
import { followLines } from "../src/index.js";

/** The watches of the current test's followers, and those of them in which a read waits. */
const watches = new Set();
const waiting = new Set();
const { look, next } = PathWatch.prototype;

export function logs() {
  const temp = scratch();
  beforeEach(() => {
    watches.clear();
    PathWatch.prototype.look = function (...args) {
      watches.add(this);
      look.apply(this, args);
    };
    PathWatch.prototype.next = function (...args) {
      waiting.add(this);
      return next.apply(this, args).finally(() => waiting.delete(this));
    };
  });
  afterEach(restoreFs);
  /** A log in a folder of its own. With no content, only the folder is made. */
  const logWith = (content, name = "app.log") => {
    const path = join(temp.path(), name);
    fs.mkdirSync(dirname(path));
    if (content !== undefined) fs.writeFileSync(path, content);
    return path;
  };
  return { temp, logWith };
}

export const beside = (path, name) => join(dirname(path), name);

export async function until(condition) {
  // What takes more than a few turns is waiting for a clock, and need not keep a core busy.
  let turns = 0;
  do await new Promise((resolve) => (turns++ < 20 ? setImmediate(resolve) : setTimeout(resolve)));
  while (!condition());
}

/** Until a read has dealt with every event so far, and waits for the next. */
export async function untilWaiting() {
  await new Promise(setImmediate);
  await until(() => waiting.size > 0);
}

/** Does what the next poll would do, for a follower that nobody reads. */
export function letLook() {
  for (const watch of watches) {
    watch.look();
    watch.onChange();
  }
}

/** Until a follower holds the file that is at `path`, by its own watching. */
export function untilHeld(path) {
  const { ino } = fs.statSync(path, { bigint: true });
  const holds = ({ held }) => held.list.some(({ file }) => file.stats.inode.endsWith(`:${ino}`));
  return until(() => [...watches].some(holds));
}

/** `events` has the lines that were taken, with "GAP" where one was reported. */
export function follow(path, options) {
  const [restarts, gaps, events] = [[], [], []];
  const reader = followLines(path, {
    pollInterval: 5,
    timeout: 20_000,
    onRestart: (reason) => restarts.push(reason),
    onGap: (gap) => gaps.push(gap) && events.push("GAP"),
    ...options,
  });
  onTestFinished(() => reader.close());
  const take = async (count) => {
    const lines = [];
    while (lines.length < count) {
      lines.push(await reader.readLine());
      events.push(lines.at(-1));
    }
    return lines;
  };
  /** Reads up to the line `last`, and gives all events so far. */
  const through = async (last) => {
    // A closed reader gives `null` for ever.
    while (![last, null].includes((await take(1))[0]));
    return events.join(" ");
  };
  return { reader, restarts, gaps, take, through };
}

export function replaceInFs(name, replacement) {
  const real = fs[name];
  vi.spyOn(fs, name).mockImplementation((...args) => replacement(real, ...args));
  syncBuiltinESMExports();
}

/** Has `change` edit all exact stats. It is told which call made them. */
export function editStats(change) {
  for (const call of ["statSync", "fstatSync"]) {
    replaceInFs(call, (real, ...args) => {
      const stats = real(...args);
      if (args[1]?.bigint) change(stats, call);
      return stats;
    });
  }
}

export function restoreFs() {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}

export function failing(code) {
  throw Object.assign(new Error(`${code}: staged`), { code });
}

const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/**
 * Waits until the file system's clock has moved on, so that what follows is later in its eyes.
 * It blocks, since a follower must get no turn of the event loop meanwhile.
 */
export function tick(path) {
  const probe = join(dirname(dirname(path)), "clock");
  const time = () => {
    const fd = fs.openSync(probe, "wx");
    const { mtimeMs } = fs.fstatSync(fd);
    fs.closeSync(fd);
    fs.unlinkSync(probe);
    return mtimeMs;
  };
  const start = time();
  do Atomics.wait(NEVER_SET, 0, 0, 3);
  while (time() < start + 1.5);
}

/** Replaces a file with its gzip, which keeps its time as logrotate's does, or else gets its own. */
export function compress(path, keepsTime = true) {
  const { atimeMs, mtimeMs } = fs.statSync(path);
  fs.writeFileSync(`${path}.gz`, gzipSync(fs.readFileSync(path)));
  if (keepsTime) fs.utimesSync(`${path}.gz`, atimeMs / 1000, mtimeMs / 1000);
  fs.rmSync(path);
}

/** Rotates as logrotate does. `name` gives the name for a counter, and `stamp` one that is final. */
export function rotate(path, { by = "create", compresses, olddir = ".", name, stamp } = {}) {
  const folder = join(dirname(path), olddir);
  const at = (n) => join(folder, name?.(n) ?? `${basename(path)}.${n}`);
  fs.mkdirSync(folder, { recursive: true });
  tick(path);
  if (compresses === "delayed" && fs.existsSync(at(1))) compress(at(1));
  for (let n = stamp ? 0 : fs.readdirSync(folder).length + 8; n > 0; n--) {
    for (const end of ["", ".gz"])
      if (fs.existsSync(at(n) + end)) fs.renameSync(at(n) + end, at(n + 1) + end);
  }
  const to = stamp ? join(folder, stamp) : at(1);
  if (by === "copytruncate" || by === "copy") fs.writeFileSync(to, fs.readFileSync(path));
  else fs.renameSync(path, by === "renamecopy" ? `${path}.tmp` : to);
  if (by !== "copy") fs.writeFileSync(path, "");
  if (by === "renamecopy") {
    fs.writeFileSync(to, fs.readFileSync(`${path}.tmp`));
    fs.rmSync(`${path}.tmp`);
  }
  if (compresses && compresses !== "delayed") compress(to, compresses !== "late");
  tick(path);
  return to;
}

export function relink(link, target) {
  fs.rmSync(link, { force: true });
  fs.symlinkSync(target, link);
}
