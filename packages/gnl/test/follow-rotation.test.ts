import fs, {
  appendFileSync as append,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync as write,
} from "node:fs";
import { basename, dirname } from "node:path";
import * as zlib from "node:zlib";
import { bytes, needsPosix, outcome, startNode } from "@ft/testing";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  beside,
  compress,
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
  untilHeld,
  untilWaiting,
} from "./following.js";

const { logWith } = logs();
beforeEach(needsPosix);

/** A follower that has read one line. `goOn` gives it back, or its successor if it was stopped. */
async function afterOneLine(path, mode, options) {
  const first = follow(path, options);
  await first.take(1);
  if (mode === "stopped") await first.reader.close();
  const goOn = (more) =>
    mode === "stopped"
      ? follow(path, { ...options, resume: first.reader.checkpoint, ...more })
      : first;
  // A busy follower gets no turn of the event loop.
  const pause = () => mode === "behind" && letLook();
  return {
    goOn,
    pause,
    rest: async (last, more) =>
      (await goOn(more).through(last)).replace(/^(a|id|ok) (?=.)/, mode === "stopped" ? "$&" : ""),
  };
}

describe.each(["behind", "busy", "stopped"])("a follower that is %s", (mode) => {
  const twice = async (style, lines = ["b", "c", "d"], options = {}) => {
    const path = logWith("a\n");
    const { pause, rest } = await afterOneLine(path, mode, options);
    for (const [i, line] of lines.entries()) {
      if (i > 0) rotate(path, { ...style, stamp: style.stamps?.[i - 1] });
      append(path, `${line}\n`);
      pause();
    }
    return rest(lines.at(-1));
  };

  test.each([
    {},
    { compresses: "at once" },
    { compresses: "delayed" },
    { compresses: "late" },
    { by: "copytruncate" },
    { by: "copytruncate", compresses: "at once" },
    { by: "copytruncate", compresses: "delayed" },
    { by: "renamecopy" },
    { by: "renamecopy", compresses: "at once" },
    { by: "copy" },
    { name: (n) => `app.${n}.log`, compresses: "at once" },
    { name: (n) => `app${n}.log` },
    { stamps: ["20250101-0000-01-app.log", "20250101-0000-02-app.log"], compresses: "late" },
    { stamps: ["app.log.30-09-2025", "app.log.01-10-2025"] },
    { stamps: ["app.log.31", "app.log.1"] },
    { stamps: ["app-2025-01-01T10-00-00.000.log", "app-2025-01-01T10-00-00.500.log"] },
    {
      stamps: ["app__2025-01-01_00-00-00.log", "app__2025-01-02_00-00-00.log"],
      by: "copytruncate",
    },
  ])("gets every line through two rotations by %j", async (style) => {
    expect(await twice(style)).toBe("b c d");
  });

  test.each([{}, { compresses: "at once" }])(
    "finds olddir, or is told of it: %j",
    async (style) => {
      const isBlind = mode === "stopped" || (mode === "busy" && process.platform !== "linux");
      if (!isBlind || mode === "stopped")
        expect(await twice({ ...style, olddir: "old" })).toBe(isBlind ? "GAP d" : "b c d");
      expect(
        await twice({ ...style, olddir: "old" }, undefined, { rotated: "old/app.log.*" }),
      ).toBe("b c d");
    },
  );

  test("reads names of any kind with rotated, and none with false", async () => {
    const stamps = ["app-31-Jan.log", "app-01-Feb.log"];
    expect(await twice({ stamps })).toBe(mode === "behind" ? "b c d" : "b GAP d");
    expect(await twice({ stamps }, undefined, { rotated: ["none-*", "app-*.log"] })).toBe("b c d");
    if (mode !== "busy")
      expect(await twice({}, undefined, { rotated: false })).toBe(
        mode === "behind" ? "b c d" : "GAP d",
      );
  });

  test.each([
    [["app.1.log", "app.2.log", "app.3.log"]],
    [["app-2025-01-01.log", "app-2025-01-01.log.1", "app-2025-01-01.log.2"]],
    [["app-2025-01-01.log.1", "app-2025-01-02.log", "app-2025-01-02.log.1"]],
  ])("follows a link, and a pattern, through %j", async (names) => {
    for (const [name, compresses] of [
      ["current.log"],
      ["current.log", true],
      ["app*.log"],
      ["app*.log", true],
    ]) {
      const link = logWith(undefined, "current.log");
      write(beside(link, names[0]), "a\n");
      relink(link, names[0]);
      const { pause, rest } = await afterOneLine(beside(link, name), mode);
      for (const [i, line] of ["b", "c", "d"].entries()) {
        tick(link);
        append(beside(link, names[i]), `${line}\n`);
        relink(link, names[i]);
        pause();
        if (compresses && i > 0) compress(beside(link, names[i - 1]), false);
      }
      expect(await rest("d")).toBe("b c d");
    }
  });

  test.each([
    ["failed", "ok"],
    ["ok", "ok"],
  ])("tells days apart that hold ok, %s and %s", async (...days) => {
    const path = logWith("ok\n");
    const { goOn } = await afterOneLine(path, mode);
    for (const day of days) {
      rotate(path, { by: "copytruncate" });
      append(path, `${day}\n`);
    }
    const { take, reader } = goOn();
    expect(await take(2)).toEqual(days);
    append(path, "end\n");
    expect(await follow(path, { resume: reader.checkpoint }).through("end")).toBe("end");
  });

  test.each(["create", "copytruncate"])(
    "leaves old logs and neighbours alone under %s",
    async (by) => {
      const path = logWith();
      for (const day of ["28", "29", "30"]) write(`${path}.${day}-09-2025`, "id\nold\n");
      write(beside(path, "app-2.log"), "id\n");
      tick(path);
      write(path, "id\n");
      const { pause, rest } = await afterOneLine(path, mode);
      append(path, "b\n");
      rotate(path, { by, stamp: "app.log.01-10-2025" });
      for (const name of ["app-audit.log", "app-3.log", "app.env"])
        write(beside(path, name), "id\nforeign\n");
      append(beside(path, "app-2.log"), "foreign\n");
      append(path, "id\nc\n");
      pause();
      expect(await rest("c")).toBe("b id c");
    },
  );

  test.each([
    ["10.0.0.1", "10.0.0.2"],
    ["app1.log", "app10.log"],
    ["app1", "app10"],
  ])("keeps %s apart from %s, directly and through a link", async (name, other) => {
    for (const followed of [name, "link"]) {
      const path = logWith("a\n", name);
      write(beside(path, other), "a\n");
      relink(beside(path, "link"), name);
      const { pause, rest } = await afterOneLine(beside(path, followed), mode);
      for (const line of ["b", "c"]) {
        append(beside(path, other), "foreign\n");
        append(path, `${line}\n`);
        for (const each of [beside(path, other), path]) rotate(each);
        pause();
      }
      append(path, "d\n");
      expect(await rest("d")).toBe("b c d");
    }
  });

  test("gives each line once when a second writer never reopens its file", async () => {
    const path = logWith("a\n");
    const { pause, rest } = await afterOneLine(path, mode);
    for (const line of ["c", "d"]) {
      rotate(path);
      append(path, `${line}\n`);
      pause();
    }
    append(`${path}.2`, "b\n");
    expect(await rest("d")).toBe("b c d");
  });

  test("follows copies that are made onto the old files", async () => {
    const path = logWith("a\n");
    for (const n of [1, 2]) {
      write(`${path}.${n}`, "old\n");
      tick(path);
    }
    append(path, "b\n");
    const copyAndTruncate = (line) => {
      for (const [from, to] of [
        [`${path}.1`, `${path}.2`],
        [path, `${path}.1`],
      ]) {
        tick(path);
        fs.copyFileSync(from, to);
      }
      write(path, `${line}\n`);
    };
    const { pause, goOn } = await afterOneLine(path, mode, { bufferSize: 2 });
    for (const line of ["c", "d"]) {
      copyAndTruncate(line);
      pause();
    }
    const { through } = goOn();
    await through("d");
    append(path, "e\n");
    copyAndTruncate("f");
    expect(await through("f")).toMatch(/^(a )?b c d e f$/);
  });

  test("keeps UTF-16 through two truncations", async () => {
    const path = logWith(Buffer.from("\ufeffa\n", "utf16le"));
    const { pause, rest } = await afterOneLine(path, mode);
    for (const line of ["б", "в"]) {
      rotate(path, { by: "copytruncate" });
      append(path, `${line}\n`, "utf16le");
      pause();
    }
    expect(await rest("в")).toBe("б в");
  });

  test("goes on after a gap with the files that are left", async () => {
    const path = logWith("a\n");
    const { pause, rest } = await afterOneLine(path, mode);
    for (const line of ["b", "c"]) {
      append(path, `${line}\n`);
      rotate(path);
      pause();
    }
    rmSync(`${path}.2`);
    append(path, "d\n");
    expect(await rest("d")).toBe(mode === "stopped" ? "GAP c d" : "b c d");
  });
});

describe("a gap", () => {
  /** Three generations, and a checkpoint in the first. */
  async function stoppedTwoBack(style) {
    const path = logWith("a\nb\n");
    const { goOn } = await afterOneLine(path, "stopped");
    for (const line of ["c", "d"]) {
      rotate(path, style);
      append(path, `${line}\n`);
    }
    return { path, goOn };
  }

  test.each([
    ["openSync", "app.log.1", "b GAP d"],
    ["openSync", "app.log.2", "GAP c d"],
    ["readdirSync", "", "GAP d"],
  ])("is what a refusal of %s for %j comes to", async (call, name, events) => {
    const { path, goOn } = await stoppedTwoBack();
    const denied = beside(path, name);
    replaceInFs(call, (real, to, ...rest) =>
      to === denied ? failing("EACCES") : real(to, ...rest),
    );
    const { through, gaps } = goOn();
    expect(await through("d")).toBe(events);
    expect(gaps[0]).toMatchObject({ code: "ERR_FOLLOW_GAP", path, cause: { code: "EACCES" } });
    expect(gaps[0].message).toContain(`${denied} cannot be read`);
  });

  test.each(["openSync", "readdirSync", "statSync"])(
    "is not what a failure of %s comes to",
    async (call) => {
      const { path, goOn } = await stoppedTwoBack();
      replaceInFs(call, (real, to, ...rest) =>
        to === path ? real(to, ...rest) : failing("EMFILE"),
      );
      await expect(goOn().take(1)).rejects.toMatchObject({ code: "EMFILE" });
    },
  );

  test("follows the whole lines of a damaged file, and never half a line", async () => {
    const { path, goOn } = await stoppedTwoBack({ compresses: "at once" });
    const { mtimeMs } = fs.statSync(`${path}.1.gz`);
    write(`${path}.1.gz`, zlib.gzipSync("c\nhalf of it\n", { level: 0 }).subarray(0, -15));
    fs.utimesSync(`${path}.1.gz`, mtimeMs / 1000, mtimeMs / 1000);
    expect(await goOn().through("d")).toBe("b c GAP d");
  });

  test("is what zstd comes to only where the runtime lacks it", async () => {
    const { path, goOn } = await stoppedTwoBack();
    rmSync(`${path}.1`);
    // One frame, with "c\n" in a raw block.
    write(`${path}.1.zst`, bytes(0x28, 0xb5, 0x2f, 0xfd, 0x20, 2, 0x11, 0, 0, "c\n"));
    expect(await goOn().through("d")).toBe("createZstdDecompress" in zlib ? "b c d" : "b GAP d");
  });

  test("is a file that was rotated to a name of another shape", async () => {
    const path = logWith("a\nb\n");
    const { rest } = await afterOneLine(path, "stopped");
    rotate(path);
    append(path, "c\n");
    rotate(path, { stamp: "app.log-20260101" });
    append(path, "d\n");
    expect(await rest("d")).toBe("b GAP d");
  });

  test.each([
    ["b\n", "a GAP c"],
    ["", "a c"],
  ])("is a truncation that took %j unread: %s", async (unread, events) => {
    const path = logWith("a\n");
    const { take, through } = follow(path);
    await take(1);
    append(path, unread);
    letLook();
    write(path, "c\nlonger than before\n");
    letLook();
    expect(await through("c")).toBe(events);
  });

  test("is a truncation in the middle of catching up, or of a file that waits", async () => {
    const path = logWith("a\nbbbbbbbb\n");
    const { take, through } = follow(path, { bufferSize: 2 });
    await take(1);
    write(path, "c\n");
    expect(await through("c")).toBe("a GAP c");
    rotate(path);
    for (const text of ["lost\n", "d\n"]) {
      write(path, text);
      letLook();
    }
    expect(await through("d")).toBe("a GAP c GAP d");
  });

  test("is a file that was at the path, could not be opened, and has gone", async () => {
    const path = logWith("a\n");
    const { through } = follow(path);
    rotate(path);
    append(path, "b\n");
    replaceInFs("openSync", () => failing("EACCES"));
    letLook();
    restoreFs();
    tick(path);
    rmSync(path);
    write(path, "c\n");
    expect(await through("c")).toBe("a GAP c");
  });

  test("is not reported again to one who resumes after it, or after a clean truncation", async () => {
    const path = logWith("a\n");
    const { goOn } = await afterOneLine(path, "stopped");
    truncateSync(path);
    const { reader, gaps } = goOn();
    const pull = reader.readLine();
    await until(() => gaps.length > 0);
    await Promise.all([reader.close(), pull]);
    append(path, "b\n");
    const { through, restarts } = follow(path, { resume: reader.checkpoint });
    expect([await through("b"), restarts]).toEqual(["b", ["truncated"]]);
  });

  test("goes to emitWarning, and a handler that throws leaves the checkpoint before it", async () => {
    const path = logWith("a\n");
    const { goOn } = await afterOneLine(path, "stopped");
    write(path, "b\n");
    const { reader } = goOn({ onGap: (gap) => failing(gap.code) });
    await expect(reader.readLine()).rejects.toMatchObject({ code: "ERR_FOLLOW_GAP" });
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    await follow(path, { resume: reader.checkpoint, onGap: undefined }).take(1);
    expect(warn.mock.calls).toEqual([[expect.objectContaining({ code: "ERR_FOLLOW_GAP", path })]]);
  });
});

describe("a resume", () => {
  test("looks again if a rotation comes between the listing and the opening", async () => {
    const path = logWith("a\nb\n");
    const { rest } = await afterOneLine(path, "stopped");
    rotate(path);
    append(path, "c\n");
    replaceInFs("openSync", (real, to, ...more) => {
      if (to !== `${path}.1`) return real(to, ...more);
      restoreFs();
      rotate(path);
      append(path, "d\n");
      return real(to, ...more);
    });
    expect(await rest("d")).toBe("b c d");
  });

  test.each(["", "late\n"])(
    "between a copy and its truncation repeats nothing, with %j written since",
    async (late) => {
      const path = logWith("a\n");
      const { goOn } = await afterOneLine(path, "stopped");
      rotate(path, { by: "copytruncate" });
      append(path, "b\n");
      rotate(path, { by: "copy" });
      append(path, late);
      const { take, through } = goOn();
      await take(late ? 2 : 1);
      write(path, "c\n");
      expect(await through("c")).toBe(late ? "b late c" : "b c");
    },
  );

  test.each([
    [2000, "c d"],
    [1, "GAP d"],
  ])(
    "repeats nothing of a copy that is older than the last read, after %i bytes",
    async (size, events) => {
      const path = logWith(`${"a".repeat(size)}\n`);
      const { reader, take } = follow(path);
      await take(1);
      append(path, "b\nc\n");
      rotate(path, { by: "copy" });
      append(path, "late\n");
      await take(1);
      await reader.close();
      write(path, "d\n");
      expect(await follow(path, { resume: reader.checkpoint }).through("d")).toBe(events);
    },
  );

  test("from before the log was there reads no neighbour, and all that was rotated since", async () => {
    const path = logWith();
    write(beside(path, "app.env"), "SECRET=1\n");
    write(`${path}.1`, "old\n");
    await until(() => Date.now() > fs.statSync(`${path}.1`).mtimeMs + 15);
    const { checkpoint: resume } = follow(path, { waitForFile: true }).reader;
    write(path, "a\n");
    rotate(path, { compresses: "delayed" });
    append(path, "b\n");
    expect(await follow(path, { resume }).through("b")).toBe("a b");
  });

  test("from an empty log knows it by its identity alone", async () => {
    for (const [style, events] of [
      [{}, "a b"],
      [{ by: "copytruncate" }, "a b"],
      [{ compresses: "at once" }, "GAP a b"],
    ]) {
      const path = logWith("");
      const { reader } = follow(path);
      await reader.close();
      tick(path);
      append(path, "a\n");
      rotate(path, style);
      append(path, "b\n");
      expect(await follow(path, { resume: reader.checkpoint }).through("b")).toBe(events);
    }
  });

  test.each([
    ["id\n", "b id c"],
    ["", "GAP b id c"],
  ])(
    "after %j does not take a new file with that one's inode number for it",
    async (text, events) => {
      const path = logWith(text);
      const stats = fs.statSync(path, { bigint: true });
      const { reader, take } = follow(path);
      await take(text ? 1 : 0);
      await reader.close();
      tick(path);
      append(path, "b\n");
      rotate(path, { compresses: "at once" });
      append(path, "id\nc\n");
      const { ino } = fs.statSync(path, { bigint: true });
      editStats((found) => {
        if (found.ino === ino) found.ino = stats.ino;
        else if (found.ino === stats.ino) found.ino = ino;
      });
      expect(await follow(path, { resume: reader.checkpoint }).through("c")).toBe(events);
    },
  );

  test("in a compressed file goes on in it, and says which file it reads", async () => {
    const lines = Array.from({ length: 60_000 }, (_, i) => `line ${i}`);
    const path = logWith(`${lines.join("\n")}\n`);
    const { goOn } = await afterOneLine(path, "stopped");
    rotate(path, { compresses: "at once" });
    append(path, "end\n");
    const { reader, take } = goOn({ bufferSize: 70_000 });
    expect([(await take(50_000)).at(-1), reader.path]).toEqual(["line 50000", `${path}.1.gz`]);
    const again = follow(path, { resume: reader.checkpoint });
    expect([await again.take(10_000), again.reader.path]).toEqual([
      [...lines.slice(50_001), "end"],
      path,
    ]);
  });

  test.each([
    ["", 3000],
    ["a\n", 3000],
    ["a\n", 30],
  ])(
    "after a line that was too long goes on at the next, with %j before it and a limit of %i",
    async (before, maxLineBytes) => {
      const path = logWith(`${before}${"x".repeat(maxLineBytes + 900)}`);
      const options = { maxLineBytes, bufferSize: 500 };
      const { reader, take } = follow(path, options);
      await expect(take(2)).rejects.toMatchObject({ code: "ERR_LINE_TOO_LONG" });
      append(path, bytes("x\nb\n", 0xff, "\n"));
      const again = follow(path, { ...options, resume: reader.checkpoint });
      expect(await again.take(1)).toEqual(["b"]);
      await expect(again.take(1)).rejects.toThrow("line 2 counting from the checkpoint");
    },
  );

  test("waits a moment for a log that is being rotated, and then throws ENOENT", async () => {
    const path = logWith("a\nb\n");
    const { goOn } = await afterOneLine(path, "stopped");
    renameSync(path, `${path}.1`);
    await expect(goOn().take(1)).rejects.toMatchObject({ code: "ENOENT" });
    const reading = goOn().through("c");
    await untilWaiting();
    write(path, "c\n");
    expect(await reading).toBe("b c");
  });

  test("finds a file that was compressed before its reading began", async () => {
    const link = logWith(undefined, "current.log");
    const turnTo = (n) => {
      tick(link);
      write(beside(link, `app.${n}.log`), `${n}a\n${n}b\n`);
      relink(link, `app.${n}.log`);
      letLook();
    };
    turnTo(1);
    const { reader, through } = follow(link);
    for (const n of [2, 3]) turnTo(n);
    compress(beside(link, "app.2.log"), false);
    await until(() => Date.now() > fs.statSync(dirname(link)).mtimeMs + 20);
    await through("2a");
    expect(await follow(link, { resume: reader.checkpoint }).through("3a")).toBe("2b 3a");
  });
});

describe("a running follower", () => {
  test.each(["working", "silent"])(
    "holds what appears while nobody reads, with fs.watch %s",
    async (watching) => {
      if (watching === "silent") replaceInFs("watch", () => failing("ENOSPC"));
      const path = logWith("0\n");
      const { through } = follow(path, { rotated: false, pollInterval: 20 });
      for (const line of [1, 2, 3]) {
        rmSync(path);
        write(path, `${line}\n`);
        await untilHeld(path);
      }
      expect(await through("3")).toBe("0 1 2 3");
    },
  );

  test.each([true, false])(
    "holds at most 64 files, and finds the others if they are kept: %s",
    async (isKept) => {
      const path = logWith("0\n");
      const before = fs.readdirSync("/dev/fd").length;
      const { through } = follow(path);
      for (let n = 1; n <= 70; n++) {
        tick(path);
        if (isKept) renameSync(path, `${path}.${n}`);
        else rmSync(path);
        write(path, `${n}\n`);
        letLook();
      }
      // One more may be inotify's.
      expect(fs.readdirSync("/dev/fd").length - before).toBeLessThanOrEqual(65);
      const all = Array.from({ length: 71 }, (_, n) => n);
      expect(await through("70")).toBe((isKept ? all : all.toSpliced(63, 7, "GAP")).join(" "));
      expect(fs.readdirSync("/dev/fd").length - before).toBeLessThanOrEqual(2);
    },
  );

  test("gives a line that is added to the old file just after the new has begun", async () => {
    const path = logWith("a\n");
    const { through } = follow(path, { pollInterval: 700 });
    const reading = through("c");
    await untilWaiting();
    rotate(path);
    append(path, "c\n");
    await untilWaiting();
    append(`${path}.1`, "b\n");
    expect(await reading).toBe("a b c");
  });

  test("stays on an old file until a poll after its last write", async () => {
    const path = logWith("a\n");
    const { take } = follow(path, { pollInterval: 2000, timeout: 0 });
    append(rotate(path), "b\n");
    append(path, "c\n");
    const now = Date.now();
    fs.utimesSync(path, new Date(now - 2500), new Date(now - 2500));
    const clock = vi.spyOn(Date, "now").mockReturnValue(now);
    await take(2);
    await expect(take(1)).rejects.toMatchObject({ code: "ETIMEDOUT" });
    clock.mockReturnValue(now + 2001);
    expect(await take(1)).toEqual(["c"]);
  });

  test("goes by a truncation that it has seen, though the log has begun alike again", async () => {
    const path = logWith("a\n");
    const { take, through } = follow(path);
    await take(1);
    rotate(path, { by: "copytruncate" });
    letLook();
    append(path, "a\nb\n");
    expect(await through("b")).toBe("a a b");
  });

  test("holds a file once, however often a link comes back to it", async () => {
    const link = logWith(undefined, "current.log");
    for (const name of ["a", "b"]) write(beside(link, name), `${name}\n`);
    relink(link, "a");
    const { through } = follow(link);
    const before = fs.readdirSync("/dev/fd").length;
    for (let turn = 0; turn <= 10; turn++) {
      relink(link, turn % 2 ? "a" : "b");
      letLook();
    }
    append(link, "c\n");
    expect(fs.readdirSync("/dev/fd").length - before).toBeLessThanOrEqual(2);
    expect(await through("c")).toBe("a b c");
  });

  test("leaves an old file after five seconds, however long the poll", async () => {
    const path = logWith("a\n");
    const { take } = follow(path, { pollInterval: 1e9 });
    await take(1);
    rotate(path);
    append(path, "b\n");
    letLook();
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 5000);
    expect(await take(1)).toEqual(["b"]);
  });

  test.each([[[]], [["other"]]])(
    "goes on in a file that comes back to the path, after %j",
    async (lines) => {
      const link = logWith(undefined, "current.log");
      write(beside(link, "first"), "a\n");
      relink(link, "first");
      const { take, through } = follow(link);
      await take(1);
      write(beside(link, "second"), lines.map((line) => `${line}\n`).join(""));
      for (const target of ["nowhere", "second"]) {
        relink(link, target);
        letLook();
      }
      await take(lines.length);
      relink(link, "first");
      append(link, "b\n");
      expect(await through("b")).toBe(["a", ...lines, "b"].join(" "));
    },
  );

  test("waits out a new file's first permissions", async () => {
    const path = logWith("a\n");
    const reading = follow(path).through("b");
    await untilWaiting();
    rotate(path);
    append(path, "b\n");
    let refusals = 0;
    replaceInFs("openSync", (real, ...args) =>
      refusals++ < 9 ? failing("EACCES") : real(...args),
    );
    expect(await reading).toBe("a b");
  });

  test("looks again after a read made ahead has found nothing", async () => {
    const path = logWith("a\n");
    const { take } = follow(path, { bufferSize: 2, pollInterval: 1e9, timeout: 0 });
    replaceInFs("read", (_, fd, into, at, size, position, done) =>
      done(null, fs.readSync(fd, into, at, size, position)),
    );
    await take(1);
    append(path, "b\n");
    expect(await take(1)).toEqual(["b"]);
  });

  test("does not keep a process alive unless a read is waiting", async () => {
    const program = `
      import { followLines } from "@ft/gnl";
      import { appendFileSync } from "node:fs";
      const path = ${JSON.stringify(logWith(""))};
      setTimeout(() => appendFileSync(path, "a\\n"), 50).unref();
      console.log(await followLines(path).readLine());`;
    expect(await outcome(startNode(program))).toEqual({ status: 0, stdout: "a\n", stderr: "" });
  });

  test("lists no folder while it is idle after a rotation", async () => {
    const path = logWith("a\n");
    const reading = follow(path, { pollInterval: 1 }).through("b");
    await untilWaiting();
    rotate(path);
    let [polls, listings] = [0, 0];
    replaceInFs("statSync", (real, to, options) => {
      polls += Number(options?.throwIfNoEntry === false);
      return real(to, options);
    });
    await until(() => polls > 10);
    await untilWaiting();
    replaceInFs("readdirSync", (real, ...args) => ++listings && real(...args));
    await until(() => polls > 80);
    expect(listings).toBe(0);
    append(path, "b\n");
    expect(await reading).toBe("a b");
  });
});

describe("NULs at the end", () => {
  const writerOf = (path) => {
    const fd = fs.openSync(path, "r+");
    onTestFinished(() => fs.closeSync(fd));
    return fd;
  };

  test.each([
    ["utf8", "", 2],
    ["utf8", "x".repeat(3000), 3_000_000],
    ["utf16le", "\ufeff", 64],
  ])("are space that is not written yet, in %s", async (encoding, start, padding) => {
    const first = Buffer.from(`${start}a\n`, encoding);
    const path = logWith(Buffer.concat([first, Buffer.alloc(padding)]));
    const { reader, take, restarts, gaps } = follow(path);
    await take(1);
    const resume = reader.checkpoint;
    const taking = take(1);
    await untilWaiting();
    fs.writeSync(writerOf(path), "b\n", first.length, encoding);
    expect([await taking, await follow(path, { resume }).through("b")]).toEqual([["b"], "b"]);
    rotate(path);
    append(path, "c\n", encoding);
    expect([await take(1), restarts, gaps]).toEqual([["c"], ["replaced"], []]);
  });

  test("are a hole if text comes after them, however far", async () => {
    const path = logWith("a\n");
    fs.writeSync(writerOf(path), "b\n\0\0", 3_000_000);
    expect(await follow(path).through("b")).toBe("a b");
  });

  test("are data to a delimiter that needs them", async () => {
    expect(await follow(logWith("a\0b\0"), { delimiter: "\0" }).through("b")).toBe("a b");
  });
});

describe("a pattern", () => {
  test("begins with the newest match, whatever the names say, and has that for its path", async () => {
    const pattern = logWith(undefined, "app-*.log");
    await expect(follow(pattern).take(1)).rejects.toMatchObject({ code: "ENOENT" });
    const early = follow(pattern, { waitForFile: true });
    for (const name of ["z", "b"]) {
      write(beside(pattern, `app-${name}.log`), `${name}\n`);
      tick(pattern);
    }
    const { reader, through } = follow(pattern);
    write(beside(pattern, "app-a.log"), "a\n");
    expect([await through("a"), basename(reader.path)]).toEqual(["b a", "app-a.log"]);
    expect(await early.through("a")).toBe("z b a");
  });

  test("skips a match that may not be read with one gap, and has no * in its folder", async () => {
    const first = logWith("a\n", "app-1.log");
    const { through } = follow(beside(first, "app-*.log"));
    const denied = beside(first, "app-2.log");
    replaceInFs("openSync", (real, to, ...rest) =>
      to === denied && rest[0] !== "w" ? failing("EACCES") : real(to, ...rest),
    );
    for (const [name, text] of [
      ["app-2.log", "b\n"],
      ["app-3.log", "c\n"],
    ]) {
      tick(first);
      write(beside(first, name), text);
    }
    await through("c");
    append(beside(first, "app-3.log"), "d\n");
    expect(await through("d")).toBe("a GAP c d");
    expect(() => follow(beside(first, "*/app.log"))).toThrow("in its last part only");
  });

  test("is a name, if a file has it", async () => {
    const path = logWith("star\n", "app-*.log");
    tick(path);
    write(beside(path, "app-1.log"), "one\n");
    expect(await follow(path).take(1)).toEqual(["star"]);
  });

  test("whose matches are several logs says so, once", async () => {
    const first = logWith("a\n", "a.log");
    const { through, gaps, take } = follow(beside(first, "*.log"));
    tick(first);
    write(beside(first, "b.log"), "b\n");
    await through("b");
    for (const line of ["c", "d"]) {
      const taking = take(1);
      append(first, "unread\n");
      await until(() => gaps.length > 0);
      append(beside(first, "b.log"), `${line}\n`);
      await taking;
    }
    expect(gaps.map(({ message }) => message)).toEqual([
      expect.stringMatching(/a\.log has grown.*follow each file by itself/),
    ]);
  });
});
