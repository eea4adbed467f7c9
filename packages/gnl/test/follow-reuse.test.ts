// Files that are written again, replaced or misdated, so that one kind of evidence misleads.
import fs, { appendFileSync as append, renameSync, rmSync, writeFileSync as write } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { needsPosix } from "@ft/testing";
import { beforeEach, describe, expect, test } from "vitest";
import {
  beside,
  compress,
  editStats,
  failing,
  follow,
  letLook,
  logs,
  replaceInFs,
  rotate,
  tick,
  until,
  untilWaiting,
} from "./following.js";

const { logWith } = logs();
beforeEach(needsPosix);

const textOf = (lines) => `${lines.replaceAll(" ", "\n")}\n`;

async function checkpointAt(last, path) {
  const { reader, through } = follow(path);
  await through(last);
  await reader.close();
  return reader.checkpoint;
}

describe("a ring of names", () => {
  /** Each call of `turn` writes the next of the names anew. */
  function ring(names = ["Mon", "Tue", "Wed"]) {
    const path = logWith(undefined, "pg-*.log");
    let turns = 0;
    const turn = (lines) => {
      tick(path);
      write(beside(path, `pg-${names[turns++ % names.length]}.log`), textOf(lines));
    };
    for (const at of names.keys()) turn(`old${at}`);
    return { path, turn };
  }

  describe.each([
    ["shorter", (n) => `${n}`],
    ["as long", (n) => `new${n}`],
    ["longer", (n) => `${"x".repeat(n + 5)}${n}`],
  ])("with text that is %s", (_, lineOf) => {
    const lines = Array.from({ length: 9 }, (_, n) => lineOf(n));

    test("goes round three times", async () => {
      const { path, turn } = ring();
      const { take, through, gaps } = follow(path, { timeout: 3000 });
      await through("old2");
      for (const line of lines) {
        turn(line);
        expect(await take(1)).toEqual([line]);
      }
      expect(gaps).toEqual([]);
    });

    test.each([1, 2])("resumes after every %i turns", async (step) => {
      const { path, turn } = ring();
      let resume = await checkpointAt("old2", path);
      for (let at = 0; at < lines.length; at += step) {
        const some = lines.slice(at, at + step);
        for (const line of some) turn(line);
        const { reader, through } = follow(path, { resume, timeout: 3000 });
        expect(await through(some.at(-1))).toBe(some.join(" "));
        await reader.close();
        resume = reader.checkpoint;
      }
    });
  });

  test.each([1, 2, 3, 4])("is begun at the file being written, after %i turns", async (count) => {
    const { path, turn } = ring();
    for (let n = 1; n <= count; n++) turn(`new${n}`);
    const { take, through } = follow(path);
    await take(1);
    turn("next");
    expect(await through("next")).toBe(`new${count} next`);
  });

  test.each([
    [3, "GAP 1 2 3"],
    [4, "GAP 2 3 4"],
    [5, "GAP 3 4 5"],
  ])("has a gap if it overtakes a checkpoint, by %i turns", async (count, events) => {
    const { path, turn } = ring();
    const resume = await checkpointAt("old2", path);
    for (let n = 1; n <= count; n++) turn(`${n}`);
    const { take, through } = follow(path, { resume });
    expect(await through(`${count}`)).toBe(events);
    for (const line of ["a", "b", "c"]) {
      turn(line);
      expect(await take(1)).toEqual([line]);
    }
  });

  test("has a gap, and keeps its order, if it overtakes a slow reader", async () => {
    const { path, turn } = ring();
    const { through } = follow(path);
    await through("old2");
    for (const line of ["1", "2", "3", "4"]) {
      turn(line);
      letLook();
    }
    expect(await through("4")).toBe("old2 GAP 2 3 4");
  });

  test("is followed with no events, and with counters that wrap round", async () => {
    replaceInFs("watch", () => failing("ENOSPC"));
    const { path, turn } = ring([0, 1, 2]);
    const { through } = follow(path);
    await through("old2");
    for (const line of ["a", "b"]) turn(line);
    expect(await through("b")).toBe("old2 a b");
  });

  describe.each([
    ["as rotatelogs names them", ["", ".1", ".2", ".3"]],
    ["by weekday", ["Mon", "Tue", "Wed", "Thu"]],
  ])("whose files are written within one tick, %s", (_, names) => {
    /** Turns `count` times, and returns a function that writes several files with one time. */
    function tiedRing(count) {
      const path = logWith(undefined, "app.log*");
      const fileOf = (n) => beside(path, `app.log${names[n % names.length]}`);
      let turns = 0;
      const burst = (...lines) => {
        tick(path);
        const files = lines.map((line) => {
          write(fileOf(turns), textOf(line));
          return fileOf(turns++);
        });
        const { mtimeMs } = fs.statSync(files[0]);
        if (files.length > 1) for (const file of files) fs.utimesSync(file, 0, mtimeMs / 1000);
        return files.at(-1);
      };
      while (turns < count) burst(`old${turns}`);
      return { path, burst };
    }

    test.each([4, 5, 6, 7])("is read in turn after %i files", async (count) => {
      const { path, burst } = tiedRing(count);
      const running = follow(path, { timeout: 1000 });
      await running.through(`old${count - 1}`);
      const resume = running.reader.checkpoint;
      const last = burst("a", "b", "c");
      const resumed = follow(path, { resume, timeout: 1000 });
      expect(await resumed.through("c")).toBe("a b c");
      expect(await running.through("c")).toBe(`old${count - 1} a b c`);
      append(last, "d\n");
      expect(await resumed.through("d")).toBe("a b c d");
    });

    test.each([4, 5, 6, 7])("resumes between two of them after %i files", async (count) => {
      const { path, burst } = tiedRing(count);
      let resume = await checkpointAt(`old${count - 1}`, path);
      burst("a", "b c");
      burst("d");
      for (const line of ["a", "b", "c", "d"]) {
        const { reader, through } = follow(path, { resume, timeout: 1000 });
        expect(await through(line)).toBe(line);
        await reader.close();
        resume = reader.checkpoint;
      }
    });
  });

  test("has a gap if an old match is written out of its turn while no one follows", async () => {
    const { path } = ring([1, 2, 3]);
    const resume = await checkpointAt("old2", path);
    tick(path);
    append(beside(path, "pg-2.log"), "late\n");
    expect(await follow(path, { resume }).through("late")).toBe("GAP old1 late");
  });

  test("may have more names than files are held", async () => {
    const { path, turn } = ring(Array.from({ length: 70 }, (_, n) => n));
    const { through } = follow(path);
    await through("old69");
    for (const line of ["a", "b"]) turn(line);
    expect(await through("b")).toBe("old69 a b");
  });
});

test.each([
  ["01", "02"],
  ["31", "01"],
  ["2026-01-01", "2026-01-02"],
])("returns after a gap from day %s, which zcat has restored, to day %s", async (first, second) => {
  const path = logWith(undefined, "app-*.log");
  const [old, live] = [first, second].map((day) => beside(path, `app-${day}.log`));
  write(old, "a\n");
  compress(old);
  tick(path);
  write(live, "b\n");
  const { reader, through } = follow(path);
  await through("b");
  tick(path);
  write(old, "a\n");
  await through("a");
  tick(path);
  append(live, "c\n");
  expect(await through("c")).toBe("b a GAP c");
  expect(basename(reader.path)).toBe(basename(live));
  await reader.close();
  append(live, "d\n");
  tick(path);
  write(beside(path, `app-${second.slice(0, -1)}3.log`), "e\n");
  expect(await follow(path, { resume: reader.checkpoint }).through("e")).toBe("d e");
});

test("a gzip of the live log that is filled as it is compared is not read", async () => {
  const path = logWith("a\nb\n");
  const { take, through } = follow(path);
  await take(2);
  tick(path);
  write(`${path}.1.gz`, "");
  rmSync(path);
  let isFilled = false;
  replaceInFs("read", (real, fd, ...args) => {
    if (!isFilled && fs.fstatSync(fd).ino === fs.statSync(`${path}.1.gz`).ino) {
      isFilled = true;
      write(`${path}.1.gz`, gzipSync("a\nb\n"));
    }
    return real(fd, ...args);
  });
  const reading = through("c");
  await until(() => isFilled);
  await untilWaiting();
  write(path, "c\n");
  expect(await reading).toBe("a b c");
});

test.each([
  ["counts down", {}, {}],
  ["counts up", { stamp: "app.log.1" }, { stamp: "app.log.2" }],
])("a clock that was set back is a gap, if the counter %s", async (_, first, second) => {
  const path = logWith("a\n");
  const resume = await checkpointAt("a", path);
  const step = fs.statSync(path, { bigint: true }).ctimeNs;
  editStats((stats) => {
    for (const time of ["birthtimeNs", "mtimeNs", "ctimeNs"])
      if (stats[time] > step) stats[time] -= 60_000_000_000n;
  });
  rotate(path, first);
  append(path, "b\n");
  rotate(path, second);
  append(path, "c\n");
  expect(await follow(path, { resume }).through("c")).toBe("GAP c");
});

test("a file from before the clock was set back is not read again", async () => {
  const path = logWith("a\n");
  tick(path);
  append(path, "a\n");
  const step = fs.statSync(path, { bigint: true }).ctimeNs;
  editStats((stats) => {
    for (const time of ["birthtimeNs", "mtimeNs", "ctimeNs"])
      if (stats[time] > step) stats[time] -= 60_000_000_000n;
  });
  rotate(path);
  append(path, "b\n");
  const resume = await checkpointAt("b", path);
  rotate(path);
  append(path, "c\n");
  expect(await follow(path, { resume }).through("c")).toBe("c");
});

describe("a log that is replaced by a rename", () => {
  const save = (path, text) => {
    write(beside(path, ".saved"), text);
    renameSync(beside(path, ".saved"), path);
    letLook();
  };

  test.each([
    ["a\nb\n", ["a\nb\nc\n"], "a b c z"],
    ["a\nb\n", ["a\nb\n"], "a b z"],
    ["a\nb", ["a\nbc\n"], "a bc z"],
    ["a\n", ["a\nb\n", "a\nb\nc\n"], "a b c z"],
    ["a\nb\n", ["a\nc\n"], "a b a c z"],
  ])("goes on from %j through %j as %s", async (text, versions, events) => {
    const path = logWith(text);
    const { take, through } = follow(path);
    await take(1);
    for (const version of versions) save(path, version);
    append(path, "z\n");
    expect(await through("z")).toBe(events);
  });
});

test.each([
  ["near its ends", 0],
  ["far from them", 3000],
])("a hole that is filled %s is a gap", async (_, size) => {
  const filler = "x\n".repeat(size);
  const path = logWith(`${filler}a\n\0\0c\n${filler}y\n`);
  const { through, gaps } = follow(path);
  await through("y");
  const fd = fs.openSync(path, "r+");
  fs.writeSync(fd, "b\n", filler.length + 2);
  fs.closeSync(fd);
  const reading = through("z");
  await until(() => gaps.length > 0);
  append(path, "z\n");
  await reading;
  expect(gaps.map(({ message }) => message)).toEqual([expect.stringContaining("written over")]);
});

describe("ESTALE", () => {
  /** As on NFS, the `calls` fail for a file that has been deleted. */
  function staleIn(calls) {
    const { fstatSync } = fs;
    for (const call of calls) {
      replaceInFs(call, (real, fd, ...args) => {
        if (fstatSync(fd).nlink > 0) return real(fd, ...args);
        if (call === "closeSync") real(fd);
        return failing("ESTALE");
      });
    }
  }
  const ALL = ["fstatSync", "readSync", "read", "closeSync"];

  test.each([
    [["fstatSync"], "a b"],
    [["closeSync"], "a b"],
    [["readSync"], "a GAP b"],
    [["read"], "a GAP b"],
    [ALL, "a GAP b"],
  ])("from %j is a deletion: %s", async (calls, events) => {
    const path = logWith("a\n");
    const { take, through } = follow(path);
    await take(1);
    staleIn(calls);
    rmSync(path);
    write(path, "b\n");
    expect(await through("b")).toBe(events);
  });

  test.each([
    ["loses nothing that a gzip has", compress, "a b c d"],
    ["is a gap if no copy is left", rmSync, "a b GAP d"],
  ])("%s", async (_, remove, events) => {
    const path = logWith("a\n");
    const { take, through } = follow(path);
    await take(1);
    append(path, "b\n");
    for (const line of ["c\n", "d\n"]) {
      rotate(path);
      append(path, line);
      letLook();
    }
    staleIn(ALL);
    compress(`${path}.2`);
    remove(`${path}.1`);
    expect(await through("d")).toBe(events);
  });
});
