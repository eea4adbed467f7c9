// What goes wrong around a follower: handlers, closing, odd neighbours and odd file systems.
import fs, { appendFileSync as append, rmSync, writeFileSync as write } from "node:fs";
import { dirname } from "node:path";
import { needsPosix } from "@ft/testing";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  beside,
  editStats,
  failing,
  follow,
  letLook,
  logs,
  relink,
  replaceInFs,
  restoreFs,
  rotate,
  tick,
  until,
} from "./following.js";

const { logWith } = logs();
beforeEach(needsPosix);

async function checkpointAfter(count, path) {
  const { reader, take } = follow(path);
  await take(count);
  await reader.close();
  return reader.checkpoint;
}

describe.each(["onGap", "onRestart"])("%s", (handler) => {
  test.each(["EACCES", "a bad line"])(
    "closes the follower, and skips no line, if it throws for %s of its own",
    async (kind) => {
      const bad = follow(logWith(Buffer.from([0xff, 10])));
      const error =
        kind === "EACCES"
          ? Object.assign(new Error("staged"), { code: kind })
          : await bad.take(1).catch((thrown) => thrown);
      const path = logWith("a\n");
      const resume = await checkpointAfter(1, path);
      write(path, "b\nc\n");
      const { reader } = follow(path, {
        resume,
        timeout: 1000,
        [handler]() {
          throw error;
        },
      });
      await expect(reader.readLine()).rejects.toBe(error);
      await expect(reader.readLine()).rejects.toBe(error);
      expect(await follow(path, { resume: reader.checkpoint }).take(1)).toEqual(["b"]);
    },
  );
});

test("a gap that closing has kept from being reported is still in the checkpoint", async () => {
  const path = logWith("");
  const resume = await checkpointAfter(0, path);
  write(`${path}.new`, "b\n");
  fs.renameSync(`${path}.new`, path);
  for (let turns = 0; turns < 30; turns++) {
    const { reader, gaps } = follow(path, { resume });
    const pull = reader.readLine();
    for (let i = 0; i < turns; i++) await null;
    await Promise.all([reader.close(), pull]);
    if (gaps.length === 0) expect(reader.checkpoint).toBe(resume);
  }
});

test("an edit just before the kilobyte that is compared does not stall it", async () => {
  const path = logWith(`${"x".repeat(4000)}\n`);
  const { take } = follow(path);
  await take(1);
  write(path, `${"x".repeat(2500)}y${"x".repeat(1499)}\nb\n`);
  expect(await take(1)).toEqual(["b"]);
});

test("a match that grows just as it is left is a gap, and the next is read", async () => {
  const first = logWith("a\nunfinished", "a.log");
  const { through } = follow(beside(first, "*.log"));
  tick(first);
  write(beside(first, "b.log"), "b\n");
  await through("unfinished");
  append(first, "\n");
  expect(await through("b")).toBe("a unfinished GAP b");
});

test("an idle poll of a pattern does not look at each old match", async () => {
  const pattern = logWith(undefined, "app-*.log");
  for (let n = 1; n <= 20; n++) write(beside(pattern, `app-${n}.log`), "");
  await until(() => Date.now() > fs.statSync(dirname(pattern)).ctimeMs + 25);
  follow(pattern, { pollInterval: 1 });
  let [polls, stats] = [0, 0];
  replaceInFs("statSync", (real, to, options) => {
    polls += Number(options?.throwIfNoEntry === false);
    stats++;
    return real(to, options);
  });
  await until(() => polls > 3);
  [polls, stats] = [0, 0];
  await until(() => polls >= 10);
  expect(stats).toBe(2 * polls);
});

test.each([
  ["EACCES", "app.env", "b c"],
  ["ELOOP", "app.env", "b c"],
  ["EACCES", "app.log.0", "b GAP c"],
])("%s for the link %s does not hide the other files", async (code, name, events) => {
  const path = logWith("a\nb\n");
  const resume = await checkpointAfter(1, path);
  rotate(path);
  append(path, "c\n");
  const link = beside(path, name);
  relink(link, name);
  // Modes do not stop root, so the refusal is staged.
  if (code === "EACCES")
    replaceInFs("statSync", (real, to, options) =>
      to === link ? failing(code) : real(to, options),
    );
  expect(await follow(path, { resume }).through("c")).toBe(events);
});

test.runIf(process.platform === "linux")("a link whose target has no name is read", async () => {
  const path = logWith("a\n");
  const fd = fs.openSync(path, "r");
  onTestFinished(() => fs.closeSync(fd));
  rmSync(path);
  expect(await follow(`/proc/self/fd/${fd}`).take(1)).toEqual(["a"]);
});

test.each([1, 2, 3, 4])("a link may move away and back during read %i of a resume", async (nth) => {
  const link = logWith(undefined, "current.log");
  write(beside(link, "first"), "a\nb\n");
  write(beside(link, "second"), "");
  relink(link, "first");
  const resume = await checkpointAfter(1, link);
  let reads = 0;
  replaceInFs("read", (_, fd, into, at, size, position, done) => {
    const count = fs.readSync(fd, into, at, size, position);
    for (const target of ++reads === nth ? ["second", "first"] : []) {
      relink(link, target);
      letLook();
    }
    done(null, count);
  });
  const { through } = follow(link, { resume });
  await through("b");
  append(link, "c\n");
  expect(await through("c")).toBe("b c");
});

test("with no birth times, a file that has a finished one's inode number is read", async () => {
  const reused = new Map();
  editStats((stats) => {
    stats.birthtimeNs = 0n;
    stats.ino = reused.get(stats.ino) ?? stats.ino;
  });
  const path = logWith("a\n");
  const { through } = follow(path);
  rotate(path);
  append(path, "b\n");
  await through("b");
  // It is moved out of sight, so that the system itself does not use the number again.
  const { ino } = fs.statSync(`${path}.1`, { bigint: true });
  fs.renameSync(`${path}.1`, beside(path, "gone"));
  rotate(path);
  append(path, "c\n");
  reused.set(fs.statSync(path, { bigint: true }).ino, ino);
  rotate(path);
  append(path, "d\n");
  expect(await through("d")).toBe("a b c d");
});

test("on Windows, a path and a descriptor may disagree about the device", async () => {
  const path = logWith("a\nb\n");
  const resume = await checkpointAfter(1, path);
  rotate(path);
  append(path, "c\n");
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  editStats((stats, call) => {
    if (call === "statSync") stats.dev = 0n;
  });
  expect(await follow(path, { resume }).through("c")).toBe("b c");
});

describe.each(["statSync", "fstatSync", "readSync"])("one failure of %s, at any call", (call) => {
  test.each(["running", "resumed"])(
    "is thrown or got over by a %s follower, which leaks nothing",
    async (mode) => {
      const descriptors = () => fs.readdirSync("/dev/fd").length;
      for (let nth = 1, hasFailed = true; hasFailed; nth++) {
        const path = logWith("a\nb\n");
        const resume = await checkpointAfter(1, path);
        const before = descriptors();
        let left = nth;
        const start = () => {
          replaceInFs(call, (real, ...args) => (--left === 0 ? failing("EIO") : real(...args)));
          return follow(path, {
            pollInterval: 1,
            ...(mode === "resumed" ? { resume } : { start: 2 }),
          });
        };
        const early = mode === "running" && start();
        // These use none of the calls that fail.
        fs.renameSync(path, `${path}.1`);
        write(path, "c\n");
        const { reader, through } = early || start();
        const result = await through("c").catch(({ code }) => code);
        await reader.close();
        restoreFs();
        hasFailed = left <= 0;
        expect([nth, result, descriptors()]).toEqual([
          nth,
          expect.stringMatching(/^(b c|EIO)$/),
          before,
        ]);
      }
    },
  );
});

test.each(["app.log", "app.*"])(
  "a burst of writes to %s costs as much as one write",
  async (name) => {
    const listeners = [];
    replaceInFs("watch", (_, _path, _options, listener) => {
      listeners.push(listener);
      const watcher = { on: () => watcher, close() {} };
      return watcher;
    });
    const path = logWith("a\n");
    await follow(beside(path, name), { pollInterval: 60_000 }).take(1);
    let stats = 0;
    replaceInFs("fstatSync", (real, ...args) => ++stats && real(...args));
    const burst = async (count) => {
      stats = 0;
      for (let i = 0; i < count; i++)
        for (const tell of listeners)
          for (const each of ["app.log", "app.old"]) tell("change", each);
      expect(stats).toBe(0);
      await new Promise(setImmediate);
      return stats;
    };
    const once = await burst(1);
    expect(once).toBeGreaterThan(0);
    expect(await burst(100)).toBe(once);
  },
);

test("a read times out, though the log is rewritten during every look", async () => {
  const path = logWith("a\n");
  const { reader, take } = follow(path, { timeout: 0 });
  await take(1);
  let count = 0;
  replaceInFs("read", (real, ...args) => {
    write(path, `${count++}\n`);
    return real(...args);
  });
  await expect(reader.readLine()).rejects.toMatchObject({ code: "ETIMEDOUT" });
  restoreFs();
  write(path, "end\n");
  let line = null;
  while (line !== "end")
    line = await reader.readLine().catch((error) => expect(error.code).toBe("ETIMEDOUT"));
});

test("a read that the writer of a preallocated log overtakes sees no hole", async () => {
  const path = logWith("a\n".padEnd(100, "\0"));
  const { take, through } = follow(path);
  await take(1);
  replaceInFs("read", (real, fd, memory, offset, length, position, done) => {
    restoreFs();
    fs.writeFileSync(path, "a\nbbbb\nc\n", { flag: "r+" });
    // The read passed these two bytes just before they were written.
    real(fd, memory, offset, length, position, (error, count) => {
      memory.fill(0, 3 - position, 5 - position);
      done(error, count);
    });
  });
  expect(await through("c")).toBe("a bbbb c");
});
