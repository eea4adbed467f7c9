import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  closeSync,
  copyFileSync,
  cpSync,
  existsSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import timers from "node:timers";
import { SAMPLE_SIZE } from "@ft/rotation";
import { bytes, needsPosix, outcome, posixTest, startNode } from "@ft/testing";
import fc from "fast-check";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { inheritedEncoding } from "../src/follow/followed-lines.js";
import { followLines, LineError } from "../src/index.js";
import { follow, logs, replaceInFs, restoreFs, untilWaiting } from "./following.js";

const { temp, logWith } = logs();

describe.each(["working", "silent"])("with fs.watch %s", (watching) => {
  const pollInterval = 5;
  beforeEach(({ skip }) => {
    needsPosix({ skip });
    const watcher = { on: () => watcher, close() {} };
    if (watching === "silent") replaceInFs("watch", () => watcher);
    // With no polls, only fs.watch can bring a line before the test is given up.
    else vi.spyOn(timers, "setInterval").mockReturnValue({ unref() {} });
  });

  /** Follows a log that holds `one`, and makes each change while a pull is waiting. */
  async function after(count, ...changes) {
    const path = logWith("one\n");
    const writer = openSync(path, "r+");
    const { take, restarts, gaps } = follow(path, { pollInterval });
    expect(await take(1)).toEqual(["one"]);
    const taking = take(count);
    for (const change of changes) {
      await untilWaiting();
      change(path, writer);
    }
    closeSync(writer);
    const lines = await taking;
    expect(gaps).toEqual([]);
    return [lines, restarts];
  }

  test("a character torn between two writes", async () => {
    const writes = [bytes("caf", 0xc3), bytes(0xa9, "\r"), "\n"].map(
      (part) => (path) => appendFileSync(path, part),
    );
    expect(await after(1, ...writes)).toEqual([["café"], []]);
  });

  test("a rename, with the writer still on the old file", async () => {
    const seen = await after(
      3,
      (path) => renameSync(path, `${path}.1`),
      (path) => writeFileSync(path, ""),
      (_, writer) => writeSync(writer, "two\nthr", 4),
      (path, writer) => writeSync(writer, "ee", 11) && appendFileSync(path, "four\n"),
    );
    expect(seen).toEqual([["two", "three", "four"], ["replaced"]]);
  });

  test("a shrink", async () => {
    expect(
      await after(
        1,
        (path) => truncateSync(path),
        (path) => appendFileSync(path, "2\n"),
      ),
    ).toEqual([["2"], ["truncated"]]);
  });

  test.each(["two\n", "two and more\n"])("a truncation that has grown to %j", async (text) => {
    expect(await after(1, (path) => writeFileSync(path, text))).toEqual([
      [text.trim()],
      ["truncated"],
    ]);
  });

  test("copy-and-truncate with unread lines", async () => {
    const seen = await after(2, (path) => {
      appendFileSync(path, "two\n");
      copyFileSync(path, `${path}.1`);
      writeFileSync(path, "three\n");
    });
    expect(seen).toEqual([["two", "three"], ["truncated"]]);
  });

  test("deletion, and a new file", async () => {
    expect(
      await after(
        1,
        (path) => rmSync(path),
        (path) => writeFileSync(path, "one\n"),
      ),
    ).toEqual([["one"], ["replaced"]]);
  });

  test("a truncation whose writer keeps its offset", async () => {
    const path = logWith("one\n");
    const writer = openSync(path, "r+");
    onTestFinished(() => closeSync(writer));
    const { take, restarts } = follow(path, { pollInterval });
    await take(1);
    // A truncation destroys what is unread, so each waits for the line before it.
    for (const [line, offset] of Object.entries({ two: 5000, three: 5004 })) {
      const taking = take(1);
      await untilWaiting();
      truncateSync(path);
      writeSync(writer, `${line}\n`, offset);
      expect(await taking).toEqual([line]);
    }
    expect(restarts).toEqual(["truncated", "truncated"]);
  });

  test("a link that is pointed elsewhere", async () => {
    const [first, second, link] = [logWith("one\n"), logWith("three\n"), logWith("")];
    const point = (target) => {
      rmSync(link);
      symlinkSync(target, link);
    };
    point(first);
    const { take, restarts } = follow(link, { pollInterval });
    const taking = take(2);
    await untilWaiting();
    appendFileSync(first, "two\n");
    expect(await taking).toEqual(["one", "two"]);
    point(second);
    expect([await take(1), restarts]).toEqual([["three"], ["replaced"]]);
  });

  test("a file that is not there yet", async () => {
    const path = `${logWith("")}.new`;
    await expect(follow(path).take(1)).rejects.toMatchObject({ code: "ENOENT" });
    const { take, restarts } = follow(path, { pollInterval, waitForFile: true, last: 0 });
    const taking = take(1);
    await untilWaiting();
    writeFileSync(path, "one\n");
    expect([await taking, restarts]).toEqual([["one"], []]);
  });
});

describe("where it begins", () => {
  test.each([
    [{ last: 0 }, ["three", "four"]],
    [{ last: 1 }, ["two", "three"]],
    [{ last: 9 }, ["one", "two"]],
    [{ last: 1, containing: "n" }, ["one"]],
    [{ start: 1 }, ["two"]],
  ])("%j", async (options, lines) => {
    const path = logWith("\ufeffone\r\ntwo\r\nthr");
    const { take } = follow(path, options);
    appendFileSync(path, "ee\nfour\n");
    expect(await take(lines.length)).toEqual(lines);
  });
});

describe("a checkpoint", () => {
  const after = async (path, count, options) => {
    const { reader, take } = follow(path, options);
    await take(count);
    await reader.close();
    return reader.checkpoint;
  };

  test.each([
    [1, "1.1e0.sg.uujhr5pdgp.bb03gnvkgt.0.21xp1c1ybat.tqbwaz.41ygxo8t21"],
    [2, "2.1e0.sg.uujhr5pdgp.bb03gnvkgt.0.1uin9giuevx.hp932p8ebk.0.mxvna4h6.r3sfw.217xifa65ge"],
  ])("of format version %i opens", async (_, resume) => {
    const path = logWith(`${"a line of the log\n".repeat(100)}next\n`);
    const { take, gaps } = follow(path, { resume });
    expect([await take(1), gaps]).toEqual([["next"], []]);
  });

  test("survives a copy, holds no text, and may be stored with a newline", async () => {
    const path = logWith("secret\ntwo\n");
    const resume = await after(path, 1);
    const copy = temp.path();
    cpSync(dirname(path), copy, { recursive: true });
    const { take, restarts } = follow(join(copy, "app.log"), { resume: `${resume}\n`, last: 0 });
    expect([await take(1), restarts]).toEqual([["two"], []]);
    expect(resume).toMatch(/^2\.[\da-z.]{20,90}$/);
  });

  test("that is damaged anywhere, or from a later version, is rejected", async () => {
    const path = logWith("one\n");
    const good = await after(path, 1);
    for (let at = 0; at < good.length; at++) {
      const changed = good.slice(0, at) + (good[at] === "0" ? "1" : "0") + good.slice(at + 1);
      for (const resume of [changed, good.slice(0, at)])
        expect(() => followLines(path, { resume })).toThrow(RangeError);
    }
    expect(() => followLines(path, { resume: `3${good.slice(1)}` })).toThrow(/later @ft\/gnl/);
  });

  test.each([
    ["rename", renameSync, "replaced"],
    ["copy", copyFileSync, "truncated"],
  ])("finishes what a %s moved away, in files that start alike", async (_, move, reason) => {
    const header = "#".repeat(2 * SAMPLE_SIZE);
    const path = logWith(`${header}\none\ntwo\n`);
    const resume = await after(path, 2);
    move(path, join(dirname(path), "app-20260101.log"));
    writeFileSync(path, `${header}\nsix\nten\n`);
    const { take, restarts } = follow(path, { resume });
    expect([await take(3), restarts]).toEqual([["two", header, "six"], [reason]]);
  });

  test("after a header alone tells a renamed file from its successor, and from its elders", async () => {
    const path = logWith("id\none\n");
    writeFileSync(`${path}.2`, "id\nold\n");
    utimesSync(`${path}.2`, 1000, 1000);
    const resume = await after(path, 1);
    renameSync(path, `${path}.1`);
    writeFileSync(path, "id\ntwo\n");
    expect(await follow(path, { resume }).take(3)).toEqual(["one", "id", "two"]);
    rmSync(`${path}.1`);
    writeFileSync(path, "new\n");
    expect(await follow(path, { resume }).take(1)).toEqual(["new"]);
  });

  test("keeps UTF-16 through a truncation after which no mark is written", async () => {
    const path = logWith(Buffer.from("\ufeffé\r\n", "utf16le"));
    const first = await after(path, 1);
    writeFileSync(path, "мир\r\n上\r\n", "utf16le");
    const { reader, take } = follow(path, { resume: first });
    expect(await take(1)).toEqual(["мир"]);
    expect(await follow(path, { resume: reader.checkpoint }).take(1)).toEqual(["上"]);
  });
});

test("every line comes once and in order, through appends, tears, rotations and restarts", async ({
  skip,
}) => {
  needsPosix({ skip });
  const action = fc.oneof(
    fc.record({ write: fc.integer({ min: 1, max: 3000 }) }),
    fc.record({ write: fc.integer({ min: 1, max: 12 }) }),
    fc.record({ read: fc.nat(40) }),
    fc.constantFrom("rotate", "restart"),
  );
  const settings = fc.record({
    move: fc.constantFrom(renameSync, copyFileSync),
    bufferSize: fc.constantFrom(50, 700, undefined),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(action, { maxLength: 25, size: "max" }),
      settings,
      async (actions, { move, bufferSize }) => {
        const lineAt = (i) => `${i} é${"x".repeat((i * 37) % 200)}`;
        const path = logWith(`${lineAt(0)}\n`);
        let [whole, rest, clock] = [1, bytes(), Date.now() / 1000];
        const write = (count) => {
          for (let left = count; left > 0; ) {
            if (rest.length === 0) rest = bytes(lineAt(whole), "\n");
            const part = rest.subarray(0, left);
            appendFileSync(path, part);
            rest = rest.subarray(part.length);
            left -= part.length;
            if (rest.length === 0) whole++;
          }
        };
        const rotate = () => {
          write(rest.length);
          let oldest = 1;
          while (existsSync(`${path}.${oldest}`)) oldest++;
          for (let n = oldest; n > 1; n--) renameSync(`${path}.${n - 1}`, `${path}.${n}`);
          move(path, `${path}.1`);
          utimesSync(`${path}.1`, ++clock, clock);
          writeFileSync(path, "");
        };
        const open = (resume) =>
          followLines(path, {
            pollInterval: 1,
            timeout: 5000,
            bufferSize,
            resume,
            onGap: (gap) => expect.fail(gap.message),
          });
        let reader = open();
        const seen = [];
        const read = async (count) => {
          for (let i = 0; i < count && seen.length < whole; i++) seen.push(await reader.readLine());
        };
        try {
          for (const each of actions) {
            if (each === "rotate") rotate();
            else if (each === "restart")
              reader = await reader.close().then(() => open(reader.checkpoint));
            else if ("write" in each) write(each.write);
            else await read(each.read);
          }
          write(rest.length + 1000);
          await read(Infinity);
        } finally {
          await reader.close();
        }
        expect(seen).toEqual(Array.from({ length: whole }, (_, i) => lineAt(i)));
      },
    ),
  );
});

describe("trouble", () => {
  test("a bad line and a timeout throw, and lose nothing", async () => {
    const path = logWith(bytes("one\n", 0xff, "\ntw"));
    const { reader, take } = follow(path, { timeout: 100 });
    await expect(take(2)).rejects.toMatchObject({ constructor: LineError, path, lineNumber: 2 });
    await expect(take(1)).rejects.toMatchObject({ code: "ETIMEDOUT" });
    appendFileSync(path, "o\n");
    expect([await take(1), reader.lineNumber]).toEqual([["two"], 3]);
  });

  posixTest("a new file that may not be read is reported, and is read once it may be", async () => {
    const path = logWith("one\n");
    const { take } = follow(path);
    await take(1);
    rmSync(path);
    writeFileSync(path, "two\n");
    // Modes do not stop root, so the refusal is staged.
    replaceInFs("openSync", () => {
      throw Object.assign(new Error("EACCES: permission denied"), { code: "EACCES" });
    });
    await expect(take(1)).rejects.toMatchObject({ code: "EACCES" });
    await expect(follow(path, { waitForFile: true }).take(1)).rejects.toMatchObject({
      code: "EACCES",
    });
    restoreFs();
    expect(await take(1)).toEqual(["two"]);
  });

  posixTest("a FIFO and a directory are rejected by name", async () => {
    const fifo = temp.path();
    execFileSync("mkfifo", [fifo]);
    await expect(follow(fifo).take(1)).rejects.toThrow(
      `must be a regular file, got a pipe (${fifo})`,
    );
    await expect(follow(temp.dir).take(1)).rejects.toThrow(/got a directory/);
  });

  test.each([
    { end: 1 },
    { unfinishedLine: "give" },
    { last: -1 },
    { pollInterval: 0 },
    { onRestart: 1 },
    { resume: null },
    { onGap: 1 },
    { rotated: true },
    { rotated: "old" },
    { rotated: ["*/app.*"] },
  ])("%j is rejected by name", (options) => {
    expect(() => followLines("absent", options)).toThrow(Object.keys(options)[0]);
  });

  posixTest("closing at any moment leaves no descriptor", async () => {
    const before = readdirSync("/dev/fd").length;
    for (let turns = 0; turns < 40; turns++) {
      const path = logWith("one\n");
      const reader = followLines(path, { pollInterval: 1 });
      renameSync(path, `${path}.1`);
      writeFileSync(path, "two\n");
      const pulls = [reader.readLine(), reader.readLine(), reader.readLine()];
      for (let i = 0; i < turns; i++) await new Promise(setImmediate);
      await Promise.all([reader.close(), ...pulls]);
    }
    // inotify's own descriptor stays.
    expect(readdirSync("/dev/fd").length).toBeLessThanOrEqual(before + 1);
  });

  test("a process ends once its follower is aborted", async () => {
    const program = `
      import { followLines } from "@ft/gnl";
      const log = followLines(${JSON.stringify(logWith(""))}, { signal: AbortSignal.timeout(50), pollInterval: 1e9 });
      await log.readLine().catch((error) => console.log(error.name));`;
    expect(await outcome(startNode(program))).toEqual({
      status: 0,
      stdout: "TimeoutError\n",
      stderr: "",
    });
  });
});

test("truncated UTF-16 keeps its encoding unless it starts with a whole mark", () => {
  const after = (...head) => inheritedEncoding("utf-16le", Uint8Array.of(...head, 0x0a, 0));
  // EF BB is the syllable U+BBEF, and only the start of UTF-8's mark.
  expect([after(0xef, 0xbb), after(0xef, 0xbb, 0xbf), after(0xfe, 0xff)]).toEqual([
    "utf-16le",
    undefined,
    undefined,
  ]);
});
