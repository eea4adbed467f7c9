// Losses that leave only a faint trace, and rotations that the file system's clock cannot tell apart.
import { createHash } from "node:crypto";
import fs, {
  appendFileSync as append,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync as write,
} from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { bytes, needsPosix } from "@ft/testing";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  beside,
  compress,
  editStats,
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

async function afterOneLine(path, options) {
  const follower = follow(path, options);
  await follower.take(1);
  tick(path);
  return follower;
}

describe.each([
  ["xz", bytes(0xfd, "7zXZ", 0, 0, 4)],
  ["bz2", bytes("BZh91AY&SY")],
])("an old file that is compressed as .%s", (extension, signature) => {
  /** Rotates and compresses as logrotate does, which gives the compressed file the time that the log had. */
  function rotateAndPack(path, by, keepsTime = true) {
    const { mtimeMs } = fs.statSync(path);
    const compressed = (n) => `${path}.${n}.${extension}`;
    for (const n of [2, 1])
      if (fs.existsSync(compressed(n))) renameSync(compressed(n), compressed(n + 1));
    const plain = rotate(path, { by });
    write(compressed(1), signature);
    // Rounded down, as a time in seconds is not exact.
    if (keepsTime) fs.utimesSync(compressed(1), 0, (mtimeMs - 0.002) / 1000);
    rmSync(plain);
    tick(path);
  }

  test.each([
    ["b\n", "a GAP c"],
    ["", "a c"],
  ])("after a truncation that took %j unseen comes to %s", async (unseen, events) => {
    const path = logWith("a\n");
    const { through, gaps } = await afterOneLine(path);
    append(path, unseen);
    rotateAndPack(path, "copytruncate");
    append(path, "c\n");
    expect(await through("c")).toBe(events);
    for (const { message } of gaps) expect(message).toContain(`.1.${extension} cannot be read`);
  });

  test.each([
    ["seen", true, "a b c d"],
    ["seen", false, "a b c d"],
    ["unseen", true, "a b GAP d"],
    ["unseen", false, "a b GAP d"],
  ])("after a rename that was %s, with its time kept: %s, comes to %s", async (...given) => {
    const [sight, keepsTime, events] = given;
    const path = logWith("a\n");
    const { through } = await afterOneLine(path);
    for (const line of ["b", "c"]) {
      append(path, `${line}\n`);
      rotateAndPack(path, "create", keepsTime);
      if (sight === "seen") letLook();
    }
    append(path, "d\n");
    expect(await through("d")).toBe(events);
  });
});

test.each([
  ["xz", "fd377a585a000004e6d6b446000000001cdf44211fb6f37d010000000004595a"],
  ["bz2", "425a683917724538509000000000"],
])("an idle log's old file that is compressed as .%s is no gap", async (extension, nothing) => {
  const path = logWith("a\n");
  const { through } = await afterOneLine(path);
  rotate(path, { stamp: "app.log.2" });
  write(`${path}.1.${extension}`, Buffer.from(nothing, "hex"));
  tick(path);
  append(path, "b\n");
  expect(await through("b")).toBe("a b");
});

describe("a compressed copy that has the time of an earlier write, as logrotate gives it", () => {
  /** The log is written to, and read, after logrotate has taken its time and before it copies it. */
  async function readPastItsTime(path, first) {
    const follower = await afterOneLine(path);
    // A follower that has met a truncation trusts births less.
    rotate(path, { by: "copytruncate", compresses: true });
    append(path, `${first}\n`);
    await follower.take(1);
    const { mtimeMs } = fs.statSync(path);
    tick(path);
    append(path, "c\n");
    await follower.take(1);
    append(path, "d\n");
    const copy = rotate(path, { by: "copytruncate" });
    fs.utimesSync(copy, 0, mtimeMs / 1000);
    return { ...follower, copy };
  }

  test.each([
    ["short", "b", true],
    ["long", "b".repeat(2000), true],
    ["long", "b".repeat(2000), false],
  ])("gives the rest of a %s log, case %#", async (_, first, hasBirths) => {
    if (!hasBirths) editStats((stats) => Object.assign(stats, { birthtimeNs: 0n }));
    const path = logWith("a\n");
    const { reader, through, copy } = await readPastItsTime(path, first);
    const resume = reader.checkpoint;
    compress(copy);
    append(path, "e\n");
    expect(await through("e")).toBe(`a ${first} c d e`);
    expect(await follow(path, { resume }).through("e")).toBe("d e");
  });

  test("is a gap if it cannot be decompressed", async () => {
    const path = logWith("a\n");
    const { reader, through, copy } = await readPastItsTime(path, "b");
    const resume = reader.checkpoint;
    write(`${copy}.xz`, bytes(0xfd, "7zXZ", 0, 0, 4));
    fs.utimesSync(`${copy}.xz`, 0, fs.statSync(copy).mtimeMs / 1000);
    rmSync(copy);
    append(path, "e\n");
    expect(await through("e")).toBe("a b c GAP e");
    expect(await follow(path, { resume }).through("e")).toBe("GAP e");
  });
});

test.each([true, false])(
  "a new file with a listed one's name and inode is not taken for it, with births: %s",
  async (hasBirths) => {
    const path = logWith("a\n");
    const rotateAndWrite = (line) => {
      rotate(path, { by: "copytruncate", compresses: "delayed" });
      append(path, `${line}\n`);
    };
    const inodeOf = (name) => fs.lstatSync(name, { bigint: true }).ino;
    const swaps = new Map();
    editStats((stats) => {
      stats.ino = swaps.get(stats.ino) ?? stats.ino;
      if (!hasBirths) stats.birthtimeNs = 0n;
    });
    const { through } = await afterOneLine(path);
    for (const line of ["b", "c"]) rotateAndWrite(line);
    replaceInFs("openSync", (real, name, ...rest) => {
      if (name === `${path}.1` && swaps.size === 0) {
        const listed = inodeOf(name);
        // Open, so that the inode is not really used again.
        const fd = real(name);
        onTestFinished(() => fs.closeSync(fd));
        swaps.set(0n, 0n);
        rotateAndWrite("d");
        swaps.set(inodeOf(name), listed);
      }
      return real(name, ...rest);
    });
    expect(await through("d")).toBe("a b c d");
  },
);

test.each([
  ["is empty", ""],
  ["has outgrown its old size", "cccccccc\n"],
])("a resumed log that is copied and truncated just after a listing, and %s", async (_, text) => {
  const path = logWith("a\n");
  const { reader } = await afterOneLine(path);
  await reader.close();
  append(path, "b\n");
  replaceInFs("read", (real, ...args) => {
    if (!fs.existsSync(`${path}.1`)) {
      rotate(path, { by: "copytruncate" });
      append(path, text);
    }
    return real(...args);
  });
  const { take, through } = follow(path, { resume: reader.checkpoint });
  await take(1);
  append(path, "d\n");
  expect(await through("d")).toBe(`b ${text.replace("\n", " ")}d`);
});

describe("a file that is shredded", () => {
  const noise = (outputLength, seed) =>
    createHash("shake256", { outputLength }).update(seed).digest();

  function shred(path) {
    truncateSync(path);
    rmSync(path);
  }

  /** Starts `read`. `listed` waits until that has listed the folder so many more times, or is over. */
  function countingListings(path, read) {
    let [listings, isOver] = [0, false];
    replaceInFs("readdirSync", (real, ...args) => ++listings && real(...args));
    const reading = read().finally(() => {
      isOver = true;
    });
    const listed = (times) => {
      const enough = listings + times;
      // A folder that has just changed is listed anew at each look.
      return until(() => fs.utimesSync(dirname(path), 0, 0) || isOver || listings >= enough);
    };
    return { reading, listed };
  }

  test.each(["create", "copytruncate"])(
    "before its end was seen is a gap, under %s",
    async (by) => {
      const path = logWith("a\n");
      const { through } = await afterOneLine(path);
      for (const line of ["b", "c"]) {
        append(path, `${line}\n`);
        rotate(path, { by });
      }
      shred(`${path}.2`);
      append(path, "d\n");
      expect(await through("d")).toBe("a GAP c d");
    },
  );

  test("after it was read to its end under its new name is none", async () => {
    const path = logWith("a\n");
    const { take, through } = await afterOneLine(path);
    append(rotate(path), "b\n");
    letLook();
    await take(1);
    const reading = through("c");
    await untilWaiting();
    shred(`${path}.1`);
    append(path, "c\n");
    expect(await reading).toBe("a b c");
  });

  test.each([
    [{ compresses: "at once" }, 4096, "a b c"],
    [{ compresses: "at once" }, 30, "a b c"],
    [{ compresses: "at once", by: "copytruncate" }, 4096, "a b c"],
    [{}, 4096, "a GAP c"],
  ])("gives none of its random bytes, under %j with %i of them", async (style, size, events) => {
    const path = logWith("a\n");
    const { through } = await afterOneLine(path, { invalid: "replace" });
    append(path, "b\n");
    const old = rotate(path, { by: style.by });
    if (style.compresses) write(`${old}.gz`, gzipSync("a\nb\n"));
    append(path, "c\n");
    const pass = (n) => write(old, noise(size, `${n}`), { flag: "r+" });
    pass(0);
    const { reading, listed } = countingListings(path, () => through("c"));
    for (const n of [1, 2]) {
      await listed(6);
      pass(n);
    }
    shred(old);
    expect(await reading).toBe(events);
  });

  test("is not what a file of random bytes is taken for, once it has stayed as it is", async () => {
    const path = logWith("a\n");
    const { take } = await afterOneLine(path, { encoding: "bytes", tidy: false });
    const line = noise(2000, "").filter((byte) => byte !== 10 && byte !== 13);
    for (const text of [Buffer.from([...line, 10]), "c\n"]) {
      rotate(path);
      append(path, text);
    }
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 5000);
    expect((await take(2)).map((each) => Buffer.from(each))).toEqual([line, Buffer.from("c")]);
  });

  describe("in a log whose own text looks random, as UTF-16 Chinese does,", () => {
    const lines = [0, 1, 2].map((n) =>
      String.fromCharCode(...new Uint16Array(600).map((_, i) => 0x4e00 + n + i * 31)),
    );
    const [first, second, third, end] = [...lines, "end"].map((line) =>
      Buffer.from(`${line}\n`, "utf16le"),
    );
    const options = { encoding: "utf-16le", timeout: 2000 };

    test.each(["create", "copytruncate"])("is not seen, under %s", async (by) => {
      const path = logWith(first);
      const { take } = await afterOneLine(path, options);
      for (const line of [second, third]) {
        append(path, line);
        rotate(path, { by });
      }
      append(path, end);
      expect(await take(3)).toEqual([...lines.slice(1), "end"]);
    });

    test("is not seen in the checkpoint's file", async () => {
      const path = logWith(first);
      const { reader } = await afterOneLine(path, options);
      append(path, second);
      rotate(path);
      const { take } = follow(path, { ...options, resume: reader.checkpoint });
      expect(await take(1)).toEqual([lines[1]]);
    });

    test("is a gap, if it was waiting for its turn", async () => {
      const path = logWith(first);
      const { through } = await afterOneLine(path, options);
      for (const line of [second, end]) {
        rotate(path);
        append(path, line);
        letLook();
      }
      shred(`${path}.1`);
      expect(await through("end")).toBe(`${lines[0]} GAP end`);
    });
  });

  test("gives none of its random bytes under the name of an expired gzip", async () => {
    const path = logWith("a\n");
    write(`${path}.1.gz`, gzipSync("old\n"));
    fs.utimesSync(`${path}.1.gz`, 1000.5, 1000.5);
    const { through } = await afterOneLine(path, { invalid: "replace" });
    rotate(path, { by: "copytruncate", compresses: true });
    write(`${path}.2.gz`, noise(4096, ""), { flag: "r+" });
    tick(path);
    append(path, "b\n");
    const { reading, listed } = countingListings(path, () => through("b"));
    await listed(20);
    shred(`${path}.2.gz`);
    expect(await reading).toBe("a b");
  });

  test.each(["create", "copytruncate"])(
    "is not read again from its gzip, if its last line came after the rotation, under %s",
    async (by) => {
      const path = logWith("a\n");
      const { take, through } = await afterOneLine(path);
      append(path, "b\nhalf");
      const { mtimeMs } = fs.statSync(path);
      const old = rotate(path, { by });
      await take(1);
      write(`${old}.gz`, gzipSync("a\nb\nhalf"));
      fs.utimesSync(`${old}.gz`, 0, mtimeMs / 1000);
      if (by === "create") append(path, "c\n");
      await take(1);
      tick(path);
      shred(old);
      append(path, "d\n");
      expect(await through("d")).toBe(by === "create" ? "a b half c d" : "a b half d");
    },
  );

  describe.each(["create", "copytruncate"])("lets a read time out, under %s,", (by) => {
    async function timedOut() {
      const path = logWith("a\n");
      const follower = await afterOneLine(path, { timeout: 0 });
      append(path, "b\n");
      const old = rotate(path, { by });
      write(`${old}.gz`, gzipSync("a\nb\n"));
      append(path, "c\n");
      write(old, noise(4096, ""), { flag: "r+" });
      for (const _ of [1, 2])
        await expect(follower.take(1)).rejects.toMatchObject({ code: "ETIMEDOUT" });
      return { old, ...follower };
    }

    test("and the next goes on", async () => {
      const { old, through } = await timedOut();
      shred(old);
      let events = null;
      while (!events) {
        events = await through("c").catch((error) => {
          expect(error.code).toBe("ETIMEDOUT");
          return until(() => true);
        });
      }
      expect(events).toBe("a b c");
    });

    test("and can then be closed", async () => {
      const { reader, gaps } = await timedOut();
      await reader.close();
      expect([await reader.readLine(), gaps]).toEqual([null, []]);
    });
  });

  test.each([
    ["", "a c"],
    ["b\n", "a b c"],
  ])("and is empty but not yet removed does not hide its gzip, with %j", async (unseen, events) => {
    const path = logWith("a\n");
    const { through } = await afterOneLine(path);
    append(path, unseen);
    const old = rotate(path);
    write(`${old}.gz`, gzipSync(`a\n${unseen}`));
    truncateSync(old);
    append(path, "c\n");
    expect(await through("c")).toBe(events);
  });

  test.each([1, 2, 3, 4, 5, 6])("just after listing %i brings no gap and no repeat", async (n) => {
    const path = logWith("a\n");
    const { through } = await afterOneLine(path, { invalid: "replace" });
    append(path, "b\n");
    const old = rotate(path);
    const { mtimeMs } = fs.statSync(old);
    write(`${old}.gz`, gzipSync("a\nb\n"));
    fs.utimesSync(`${old}.gz`, mtimeMs / 1000, mtimeMs / 1000);
    tick(path);
    append(path, "c\n");
    write(old, noise(4096, ""), { flag: "r+" });
    let listings = 0;
    replaceInFs("readdirSync", (real, ...args) => {
      if (++listings === n) queueMicrotask(() => truncateSync(old));
      return real(...args);
    });
    let isOver = false;
    const reading = through("c").finally(() => {
      isOver = true;
    });
    await until(() => fs.utimesSync(dirname(path), 0, 0) || isOver);
    expect(await reading).toBe("a b c");
  });

  test.each(["create", "copytruncate"])(
    "between a resumed follower's listing and its read is found in its gzip, under %s",
    async (by) => {
      const path = logWith("a\n");
      const { reader } = await afterOneLine(path);
      await reader.close();
      append(path, "b\n");
      const old = rotate(path, { by });
      write(`${old}.gz`, gzipSync("a\nb\n"));
      append(path, "c\n");
      replaceInFs("read", (real, fd, ...args) => {
        if (fs.fstatSync(fd).ino === fs.statSync(old, { throwIfNoEntry: false })?.ino) shred(old);
        return real(fd, ...args);
      });
      expect(await follow(path, { resume: reader.checkpoint }).through("c")).toBe("b c");
    },
  );

  test("after it was compressed is none", async () => {
    const path = logWith("a\n");
    const { through } = await afterOneLine(path);
    append(path, "b\n");
    fs.linkSync(path, beside(path, "inode"));
    rotate(path, { compresses: "at once" });
    shred(beside(path, "inode"));
    append(path, "c\n");
    expect(await through("c")).toBe("a b c");
  });
});

test("a truncation at the end is no gap, though the log is then renamed unseen", async () => {
  const path = logWith("a\n");
  const { through } = await afterOneLine(path);
  write(path, "b\n");
  rotate(path);
  append(path, "c\n");
  expect(await through("c")).toBe("a b c");
});

describe.each(["busy", "stopped"])(
  "within one tick of the clock, a follower that is %s",
  (mode) => {
    /** The lines from "a" to "end", where `change` comes after the first. */
    async function across(path, options, change) {
      const time = BigInt(Date.now() - 100) * 1_000_000n + 500_000n;
      editStats((stats) =>
        Object.assign(stats, { birthtimeNs: time, mtimeNs: time, ctimeNs: time + 1n }),
      );
      const first = await afterOneLine(path, options);
      if (mode === "stopped") await first.reader.close();
      change();
      if (mode === "busy") return first.through("end");
      return `a ${await follow(path, { ...options, resume: first.reader.checkpoint }).through("end")}`;
    }

    test.each([
      ["app.log.1", "app.log.2"],
      ["app.log.2", "app.log.1"],
      ["app.log.20260101", "app.log.20260102"],
      ["app.log.20260102", "app.log.20260101"],
    ])("does not replay the backup %s of %s", async (backup, rotated) => {
      const path = logWith("a\n");
      const lines = await across(path, {}, () => {
        fs.copyFileSync(path, beside(path, backup));
        append(path, "b\n");
        renameSync(path, beside(path, rotated));
        write(path, "end\n");
      });
      expect(lines).toBe("a b end");
    });

    test.each([
      "rotate rotate",
      "rotate restart",
      "restart rotate",
      "rotate rotate restart rotate",
      "restart rotate compress rotate",
      "rotate rotate compress restart",
    ])("skips no file of Kubernetes: %s", async (history) => {
      let log = logWith("a\n", "0.log");
      const expected = ["a"];
      const lines = await across(beside(log, "*.log"), { rotated: "*.log.*" }, () => {
        let [restarts, rotated] = [0, ""];
        for (const [i, step] of history.split(" ").entries()) {
          if (step === "compress") {
            // Its inode's number must not be used again, as no birth would tell the two files apart.
            fs.linkSync(rotated, beside(log, "inode"));
            compress(rotated, false);
            continue;
          }
          if (step === "restart") log = beside(log, `${++restarts}.log`);
          else {
            rotated = `${log}.20260101-1000${i}0`;
            renameSync(log, rotated);
          }
          write(log, `${i}\n`);
          expected.push(i);
        }
        append(log, "end\n");
      });
      expect(lines).toBe(`${expected.join(" ")} end`);
    });
  },
);

describe("catching up through many files", () => {
  const COUNT = 15;

  async function farBehind() {
    const path = logWith("0\n");
    const { reader } = await afterOneLine(path);
    await reader.close();
    for (let n = 1; n <= COUNT; n++) {
      renameSync(path, `${path}.${COUNT + 1 - n}`);
      write(path, `${n}\n`);
    }
    await until(() => Date.now() > fs.statSync(dirname(path)).ctimeMs + 25);
    return { path, ...follow(path, { resume: reader.checkpoint, pollInterval: 5 }) };
  }
  const upTo = (last) => Array.from({ length: last }, (_, n) => n + 1).join(" ");

  test("looks at each only a few times", async () => {
    const { path, through } = await farBehind();
    let stats = 0;
    replaceInFs("statSync", (real, to, options) => {
      stats += Number(to === `${path}.2`);
      return real(to, options);
    });
    expect(await through(`${COUNT}`)).toBe(upTo(COUNT));
    expect(stats).toBeLessThan(15);
  });

  test("keeps its place through a rotation", async () => {
    const { path, take, through } = await farBehind();
    await take(5);
    rotate(path);
    append(path, `${COUNT + 1}\n`);
    expect(await through(`${COUNT + 1}`)).toBe(upTo(COUNT + 1));
  });
});
