import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import {
  bytes,
  isLinux,
  needsPosix,
  openPipe,
  outcome,
  posixTest,
  scratch,
  startNode,
  startOnTerminal,
  textOf,
} from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FdWriter, putcharFd, putendlFd, putnbrFd, putstrFd, writeAll } from "../src/index.js";
import { SHORT_TEXT } from "../src/into-buffer.js";

const temp = scratch();
const IMPORT = 'import * as ft from "@ft/fd-put";';
const TELL_OF_WAITING = `const { wait } = Atomics;
  Atomics.wait = (...args) => { Atomics.wait = wait; ft.putstrFd("full", 2); return wait(...args); };`;
const failure = (fields) => expect.objectContaining(fields);

function written(action) {
  const path = temp.path();
  const fd = openSync(path, "w");
  action(fd, path);
  closeSync(fd);
  return new Uint8Array(readFileSync(path));
}

test("each put writes its bytes and counts them", () => {
  const output = written((fd) => {
    const counts = [
      putcharFd("😀", fd),
      putcharFd(0x1e9, fd),
      putstrFd(bytes("a", 0, "b"), fd),
      putendlFd("é", fd),
      putendlFd(bytes(), fd),
      putnbrFd(-(2n ** 64n), fd),
      putnbrFd(-0, fd),
      writeAll(fd, ""),
    ];
    expect(counts).toEqual([4, 1, 3, 3, 1, 21, 1, 0]);
  });
  expect(output).toEqual(bytes("😀", 0xe9, "a\0bé\n\n-184467440737095516160"));
});

test("bad arguments write nothing", () => {
  const output = written((fd) => {
    const writer = new FdWriter(fd);
    const wrongValues = [
      () => putnbrFd(1.5, fd),
      () => putcharFd("ab", fd),
      () => putstrFd("\ud83d", fd),
      () => putstrFd("a", -1),
      () => writeAll(fd, "a", { timeout: NaN }),
      () => new FdWriter(fd, { bufferSize: 0 }),
      () => writer.putendl("a\ud83d"),
    ];
    for (const call of wrongValues) expect(call).toThrow(RangeError);
    expect(() => putendlFd(1, fd)).toThrow("putendlFd: s must be a string or a Uint8Array, got 1");
    expect(() => writeAll(fd, "a", { timeOut: 1 })).toThrow(
      /one of timeout, invalid, got "timeOut"/,
    );
    writer.flush();
  });
  expect(output).toEqual(bytes());
});

describe("failures carry a code and a count", () => {
  posixTest("a closed pipe", () => {
    const { reading, writing } = openPipe(temp.path());
    closeSync(reading);
    expect(() => putstrFd("a", writing)).toThrow(failure({ code: "EPIPE", bytesWritten: 0 }));
  });

  test.runIf(isLinux)("a full device", () => {
    expect(() => putstrFd("a", openSync("/dev/full", "w"))).toThrow(
      failure({ code: "ENOSPC", bytesWritten: 0 }),
    );
  });

  test.runIf(isLinux)("a pipe that nobody reads", () => {
    const { reading, writing } = openPipe(temp.path());
    const data = new Uint8Array(1 << 22);
    let error: unknown;
    try {
      writeAll(writing, data, { timeout: 20 });
    } catch (caught) {
      error = caught;
    }
    expect(error).toMatchObject({ code: "ETIMEDOUT", bytesWritten: readSync(reading, data) });
  });
});

describe("a child process", () => {
  test.each([
    ["putstr", "ft.putstr(line.repeat(200_000));"],
    [
      "FdWriter",
      "const out = new ft.FdWriter(1); for (let i = 0; i < 200_000; i++) out.putstr(line);",
    ],
  ])("%s gets megabytes through a slow pipe before process.exit()", async (_, code) => {
    // Touching process.stdout makes the pipe non-blocking.
    const child = startNode(
      `${IMPORT} process.stdout; ${TELL_OF_WAITING} const line = "héllo 😀 wörld\\n"; ${code} process.exit(3);`,
    );
    // Nothing is read until the child has met a full pipe. On Windows it blocks instead.
    if (process.platform !== "win32") await once(child.stderr, "data");
    const result = outcome(child);
    const { status, stdout } = await result;
    expect([status, stdout === "héllo 😀 wörld\n".repeat(200_000)]).toEqual([3, true]);
  });

  posixTest("loads neither node:tty nor the streams to write to a pipe", async () => {
    const code = `const before = process.moduleLoadList.length;
      const ft = await import("@ft/fd-put");
      new ft.FdWriter(1).putendl("a");
      ft.putstrFd(process.moduleLoadList.slice(before).filter((id) => / (tty|net|stream)$/.test(id)).join(), 2);`;
    expect(await outcome(startNode(code))).toEqual({ status: 0, stdout: "a\n", stderr: "" });
  });

  test("writes to descriptor 1", async () => {
    const child = startNode(
      `${IMPORT} ft.putchar(65); ft.putnbr(1); ft.putstr("b"); ft.putendl("c");`,
    );
    expect((await outcome(child)).stdout).toBe("A1bc\n");
  });

  test.each([
    ["an uncaught error", 'new ft.FdWriter(1).putstr("ab"); throw 1;'],
    [
      "a later exit listener",
      'const w = new ft.FdWriter(1); w.putstr("a"); process.on("exit", () => w.putstr("b"));',
    ],
    [
      "an earlier exit listener",
      'const w = new ft.FdWriter(1); process.on("exit", () => w.putstr("b")); w.putstr("a");',
    ],
    [
      "a listener that exits",
      'process.on("exit", (code) => process.exit(code)); new ft.FdWriter(1).putstr("ab");',
    ],
    [
      "a listener that throws",
      'process.on("exit", () => { throw 1; }); new ft.FdWriter(1).putstr("ab");',
    ],
    ["a first use at exit", 'process.on("exit", () => new ft.FdWriter(1).putstr("ab"));'],
  ])("loses nothing to %s", async (_, code) => {
    expect((await outcome(startNode(IMPORT + code))).stdout).toBe("ab");
  });

  test.runIf(isLinux)("reports output lost at exit, unless it was told already", async () => {
    const start = `${IMPORT} const w = new ft.FdWriter(fs.openSync("/dev/full", "w")); w.putstr("a"); import fs from "node:fs";`;
    expect(await outcome(startNode(start))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("ENOSPC"),
    });
    expect(await outcome(startNode(`${start} try { w.flush(); } catch {}`))).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  posixTest("ends as SIGPIPE would if the pipe has closed by exit", async () => {
    const { reading, writing } = openPipe(temp.path());
    closeSync(reading);
    const args = ["--input-type=module", "-e", `${IMPORT} new ft.FdWriter(1).putstr("a");`];
    const child = spawn(process.execPath, args, { stdio: ["ignore", writing, "inherit"] });
    expect((await once(child, "close"))[0]).toBe(141);
  });

  test.for([
    ["nobody catches it", 'ft.putstr("a");', 141, /^$/],
    ["it is a rejection", 'setTimeout(async () => ft.putstr("a"));', 141, /^$/],
    ["it is caught", 'try { ft.putstr("a"); } catch (e) { console.error(e.code); }', 0, /^EPIPE/],
    [
      "the program has a handler",
      'process.on("uncaughtException", (e) => console.error(e.code)); ft.putstr("a");',
      0,
      /^EPIPE/,
    ],
    [
      "another error follows",
      'try { ft.putstr("a"); } catch {} throw new Error("other");',
      1,
      /other/,
    ],
  ])("meets a closed pipe on descriptor 1, and %s", async ([, code, status, stderr], { skip }) => {
    needsPosix({ skip });
    const { reading, writing } = openPipe(temp.path());
    closeSync(reading);
    const args = ["--input-type=module", "-e", IMPORT + code];
    const result = spawnSync(process.execPath, args, {
      stdio: ["ignore", writing, "pipe"],
      encoding: "utf8",
    });
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
  });

  test.for([
    ["is the closed pipe", '(async () => ft.putstr("a"))();', 141, /^$/],
    [
      "is another error",
      'try { ft.putstr("a"); } catch {} Promise.reject(new Error("other"));',
      1,
      /other/,
    ],
    [
      "has a handler",
      'process.once("unhandledRejection", (e) => console.error(e.code)); (async () => ft.putstr("a"))();',
      0,
      /^EPIPE/,
    ],
  ])(
    "where, as on Bun, a rejection is no uncaught error, and it %s",
    ([, code, status, stderr], { skip }) => {
      needsPosix({ skip });
      const { reading, writing } = openPipe(temp.path());
      closeSync(reading);
      const flags = ["--unhandled-rejections=warn-with-error-code", "--input-type=module"];
      const result = spawnSync(
        process.execPath,
        [...flags, "-e", `${IMPORT} globalThis.Bun = {}; ${code}`],
        {
          stdio: ["ignore", writing, "pipe"],
          encoding: "utf8",
        },
      );
      expect(result).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
    },
  );

  test.runIf(isLinux)("flushes by line on a terminal", async () => {
    const code = `${IMPORT} const w = new ft.FdWriter(1); w.putendl("a"); w.putstr("c"); ft.putstr("b");`;
    expect((await outcome(startOnTerminal(code))).stdout).toBe("a\r\nbc");
  });
});

describe("FdWriter", () => {
  test("writes what it was given at any buffer size, holding back no more than that", () => {
    const puts = fc.array(
      fc.tuple(textOf(["a", "é", "€", "😀", "\n"], 12), fc.boolean(), fc.boolean()),
    );
    fc.assert(
      fc.property(puts, fc.integer({ min: 1, max: 80 }), (calls, bufferSize) => {
        let expected = "";
        const output = written((fd, path) => {
          const writer = new FdWriter(fd, { bufferSize });
          for (const [text, asBytes, asLine] of calls) {
            const whole = asLine ? `${text}\n` : text;
            expected += whole;
            expect(writer[asLine ? "putendl" : "putstr"](asBytes ? bytes(text) : text)).toBe(
              bytes(whole).length,
            );
            expect(bytes(expected).length - readFileSync(path).length).toBeLessThanOrEqual(
              bufferSize,
            );
          }
          writer[Symbol.dispose]();
        });
        expect(output).toEqual(bytes(expected));
      }),
    );
  });

  test("writes numbers, characters and short text as the plain functions do", () => {
    const edges = [
      0,
      -0,
      9,
      10,
      -10,
      999_999_999,
      1e9,
      2 ** 31 - 1,
      2 ** 31,
      -(2 ** 31),
      -(2 ** 31) - 1,
      7n,
    ];
    const put = fc.oneof(
      fc.tuple(
        fc.constant(["putnbr", putnbrFd]),
        fc.oneof(fc.integer(), fc.constantFrom(...edges)),
      ),
      fc.tuple(
        fc.constant(["putchar", putcharFd]),
        fc.constantFrom("a", "é", "😀", 0, 127, 128, 321, -1),
      ),
      fc.tuple(
        fc.constant(["putstr", putstrFd]),
        fc.constantFrom("aé", "a".repeat(SHORT_TEXT), "a".repeat(SHORT_TEXT + 1)),
      ),
    );
    fc.assert(
      fc.property(fc.array(put), fc.integer({ min: 1, max: 200 }), (puts, bufferSize) => {
        const counts = [];
        const plain = written((fd) =>
          counts.push(...puts.map(([[, putFd], value]) => putFd(value, fd))),
        );
        const buffered = written((fd) => {
          const writer = new FdWriter(fd, { bufferSize });
          expect(puts.map(([[method], value]) => writer[method](value))).toEqual(counts);
          writer.flush();
        });
        expect(buffered).toEqual(plain);
      }),
    );
  });

  test.each([1, 100])(
    "replaces a lone surrogate if asked to, as writeAll does (%i)",
    (bufferSize) => {
      const output = written((fd) => {
        const writer = new FdWriter(fd, { bufferSize, invalid: "replace" });
        expect([
          writer.putstr("a\ud83d"),
          writer.putendl("\ude00"),
          writer.putchar("\ud83d"),
        ]).toEqual([4, 4, 3]);
        writer.flush();
        expect(writeAll(fd, "\ud83d😀", { invalid: "replace" })).toBe(7);
        expect(() => writeAll(fd, "", { invalid: "ignore" })).toThrow(/invalid must be one of/);
      });
      expect(output).toEqual(bytes("a\ufffd\ufffd\n\ufffd\ufffd😀"));
    },
  );

  test("keeps the order when a subclass's flush puts more", () => {
    class Marking extends FdWriter {
      flush() {
        const size = super.flush();
        this.putchar("|");
        return size;
      }
    }
    const output = written((fd) => {
      const writer = new Marking(fd, { bufferSize: 4 });
      for (const text of ["ab", "cdef", "ghijk"]) writer.putstr(text);
    });
    expect(output).toEqual(bytes("ab|cdef|ghijk"));
  });

  test.runIf(isLinux)("keeps what a failed flush left unwritten", () => {
    const { reading, writing } = openPipe(temp.path());
    const data = Uint8Array.from({ length: 100_000 }, (_, i) => i % 251);
    const writer = new FdWriter(writing, { bufferSize: data.length, timeout: 0 });
    writer.putstr(data);
    expect(() => writer.putstr("refused")).toThrow(failure({ code: "ETIMEDOUT", bytesWritten: 0 }));
    const received = Buffer.alloc(2 * data.length);
    const first = readSync(reading, received);
    expect(writer.flush()).toBe(data.length - first);
    const total = first + readSync(reading, received, first, data.length);
    expect(received.subarray(0, total).equals(data)).toBe(true);
  });
});
