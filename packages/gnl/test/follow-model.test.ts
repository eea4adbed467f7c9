// A random history of a log, and what a follower must make of it.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { needsPosix } from "@ft/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { followLines } from "../src/index.js";
import {
  compress,
  editStats,
  letLook,
  logs,
  relink,
  restoreFs,
  rotate,
  tick,
} from "./following.js";

const { logWith } = logs();
const HEADER = "id,text";
const RING = ["Mon", "Tue", "Wed", "Thu"];

const styles = fc.record({
  by: fc.constantFrom("create", "copytruncate", "renamecopy", "link", "pattern", "ring", "gzip"),
  naming: fc.constantFrom("counter", "inside", "date", "prefix"),
  compresses: fc.constantFrom(undefined, "at once", "delayed", "late"),
  isMovedAway: fc.nat(5).map((n) => n === 0),
  bufferSize: fc.constantFrom(60, undefined),
  padding: fc.constantFrom(0, 400),
  hasBirths: fc.nat(3).map((n) => n > 0),
});
const actions = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.record({ write: fc.integer({ min: 1, max: 4 }) }) },
    { weight: 3, arbitrary: fc.record({ read: fc.integer({ min: 1, max: 6 }) }) },
    { weight: 4, arbitrary: fc.constant("rotate") },
    {
      weight: 6,
      arbitrary: fc.constantFrom("look", "tear", "neighbour", "delete", "kill", "resume"),
    },
  ),
  { maxLength: 24, size: "max" },
);

/** Writes numbered lines, under a header that every file has, and rotates them in one style. */
class Writer {
  lines = [];
  /** Whether a gap is allowed: a file was removed or overwritten, or the clock was set back. */
  hasRemoved = false;
  #rest = "";
  #turn = 0;

  constructor(style) {
    this.style = style;
    this.isSelfNamed = ["link", "pattern", "ring"].includes(style.by);
    this.folder = dirname(logWith());
    this.path = join(
      this.folder,
      { link: "current.log", pattern: "app-20*.log", ring: "pg-*.log" }[style.by] ?? "app.log",
    );
    this.#begin();
  }

  /** Dates in which the day comes first, and wraps round. */
  get #date() {
    const day = 29 + this.#turn;
    return day > 30 ? `${`${day - 30}`.padStart(2, "0")}-10-2025` : `${day}-09-2025`;
  }

  get file() {
    if (!this.isSelfNamed) return this.path;
    if (this.style.by === "ring")
      return join(this.folder, `pg-${RING[this.#turn % RING.length]}.log`);
    const [day, counter] = [10 + Math.floor(this.#turn / 3), this.#turn % 3];
    return join(this.folder, `app-2025-01-${day}.log${counter ? `.${counter}` : ""}`);
  }

  write(count, isTorn) {
    const lines = Array.from(
      { length: count },
      (_, i) => `${this.lines.length + i},é${"x".repeat(this.style.padding)}`,
    );
    const text = this.#rest + lines.map((line) => `${line}\n`).join("");
    this.lines.push(...lines);
    this.#rest = isTorn ? text.slice(-2) : "";
    fs.appendFileSync(this.file, text.slice(0, text.length - this.#rest.length));
  }

  get wholeLines() {
    return this.lines.length - Number(this.#rest !== "");
  }

  rotate() {
    const { by, naming, compresses, isMovedAway } = this.style;
    this.write(0);
    const old = this.file;
    const stamp = { date: `app.log.${this.#date}`, prefix: `${20250101 + this.#turn}-01-app.log` }[
      naming
    ];
    const name = naming === "inside" ? (n) => `app.${n}.log` : undefined;
    // A copy that is moved away unseen leaves no trace.
    const olddir = isMovedAway && by === "create" ? "old" : ".";
    this.hasRemoved ||= olddir !== ".";
    if (by === "gzip") this.#compressLive(join(this.folder, `app.log.${this.#date}.gz`));
    else if (!this.isSelfNamed) rotate(old, { by, compresses, name, stamp, olddir });
    this.#turn++;
    this.hasRemoved ||= by === "ring" && this.#turn >= RING.length;
    this.#begin();
    if (this.isSelfNamed && by !== "ring" && compresses) compress(old, compresses !== "late");
  }

  deleteOldest() {
    const [oldest] = fs
      .readdirSync(this.folder)
      .map((name) => join(this.folder, name))
      .filter(
        (path) =>
          ![this.file, this.path].includes(path) &&
          !NEIGHBOURS.some((name) => path.endsWith(`/${name}`)),
      )
      .filter((path) => fs.statSync(path).isFile())
      .sort((a, b) => fs.statSync(a).mtimeMs - fs.statSync(b).mtimeMs);
    if (oldest) fs.rmSync(oldest);
    this.hasRemoved ||= oldest !== undefined;
  }

  /** As Python's usual rotator does. */
  #compressLive(to) {
    tick(this.path);
    fs.writeFileSync(to, "");
    if (this.style.hasLooked) letLook();
    fs.writeFileSync(to, gzipSync(fs.readFileSync(this.path)));
    fs.rmSync(this.path);
  }

  #begin() {
    tick(this.path);
    fs.writeFileSync(this.file, `${HEADER}\n`);
    this.lines.push(HEADER);
    this.write(1);
    if (this.style.by === "link") relink(this.path, this.file);
    tick(this.path);
  }
}

const NEIGHBOURS = ["app-audit.log", "app-2.log", "app.env", "app.log.lock", "myapp.log.1"];

async function play(style, history) {
  const writer = new Writer({ ...style, hasLooked: history.hasLooked });
  const events = [];
  let steppedAt = null;
  editStats((stats) => {
    for (const time of ["birthtimeNs", "mtimeNs", "ctimeNs"])
      if (steppedAt !== null && stats[time] > steppedAt) stats[time] -= 60_000_000_000n;
    if (!style.hasBirths) stats.birthtimeNs = 0n;
  });
  /** Once, while no one follows. */
  const setClockBack = () => {
    if (!style.setsClockBack || steppedAt !== null) return;
    tick(writer.path);
    fs.writeFileSync(join(writer.folder, "stepped"), "");
    steppedAt = fs.statSync(join(writer.folder, "stepped"), { bigint: true }).mtimeNs;
    fs.rmSync(join(writer.folder, "stepped"));
    writer.hasRemoved = true;
  };
  const open = (resume) =>
    followLines(writer.path, {
      resume,
      pollInterval: 1,
      timeout: 5000,
      bufferSize: style.bufferSize,
      onGap: () => events.push(null),
    });
  let reader = open();
  let isRunning = true;
  const resume = () => {
    if (!isRunning) reader = open(reader.checkpoint);
    isRunning = true;
  };
  const read = async (count) => {
    const last = writer.lines[writer.wholeLines - 1];
    for (let i = 0; i < count && events.at(-1) !== last; i++) events.push(await reader.readLine());
  };
  try {
    for (const action of history) {
      if (action === "rotate") writer.rotate();
      else if (action === "tear") writer.write(1, true);
      else if (action === "look") letLook();
      else if (action === "resume") resume();
      else if (action === "kill") {
        isRunning = await reader.close().then(() => false);
        setClockBack();
      } else if (action === "neighbour") {
        for (const name of NEIGHBOURS)
          fs.appendFileSync(join(writer.folder, name), `${HEADER}\nforeign\n`);
      } else if (action === "delete") {
        // A file that comes and goes with no look between leaves no trace.
        if (isRunning && style.by === "copytruncate") await read(Infinity);
        if (!isRunning || history.hasLooked) writer.deleteOldest();
      } else if ("write" in action) writer.write(action.write);
      else if (isRunning) await read(action.read);
      if (history.hasLooked) letLook();
    }
    writer.write(1);
    resume();
    await read(Infinity);
  } finally {
    await reader.close();
    restoreFs();
  }
  return { events, writer };
}

test("no foreign line, no repeat, order kept, and a gap before a loss and only after a removal", async ({
  skip,
}) => {
  needsPosix({ skip });
  await fc.assert(
    fc.asyncProperty(styles, actions, fc.boolean(), async (style, history, hasLooked) => {
      const { events, writer } = await play(style, Object.assign([...history], { hasLooked }));
      let next = 0;
      for (const [i, line] of events.entries()) {
        if (line === null) continue;
        // After a gap, a header is placed by the line that follows it, unless that is a gap too.
        const placing = line === HEADER ? events[i + 1] : null;
        if (events[i - 1] === null)
          next = writer.lines.indexOf(placing ?? line, next) - Number(placing !== null);
        expect(line, events.map((each) => each?.slice(0, 7) ?? "GAP").join(" ")).toBe(
          writer.lines[next++],
        );
      }
      expect(next).toBe(writer.lines.length);
      if (!writer.hasRemoved) expect(events).not.toContain(null);
    }),
    { numRuns: Number(process.env.FT_RUNS ?? (process.env.FT_LARGE ? 400 : 40)) },
  );
});

// A file from before the step may come again, as the design page says, so only loss is ruled out.
test("a clock that is set back brings no foreign line, and no loss without a gap", async ({
  skip,
}) => {
  needsPosix({ skip });
  const renamed = { by: "create", naming: "counter", padding: 0, setsClockBack: true };
  await fc.assert(
    fc.asyncProperty(fc.boolean(), actions, actions, async (hasBirths, before, after) => {
      const history = [...before.slice(0, 8), { read: 1 }, "kill", ...after].filter(
        (each) => each !== "delete",
      );
      const { events, writer } = await play({ ...renamed, hasBirths }, history);
      expect(events.filter((line) => line !== null && !writer.lines.includes(line))).toEqual([]);
      if (!events.includes(null))
        expect(writer.lines.filter((line) => !events.includes(line))).toEqual([]);
    }),
    { numRuns: Number(process.env.FT_RUNS ?? (process.env.FT_LARGE ? 100 : 20)) },
  );
});
