import { readdirSync } from "node:fs";
import * as zlib from "node:zlib";
import { constants, deflateRawSync, gunzipSync, gzipSync } from "node:zlib";
import { bytes, outcome, posixTest, scratch, startNode } from "@ft/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  followLines,
  LineError,
  readFiles,
  readLines,
  readLinesAsync,
  readLinesReverse,
} from "../src/index.js";
import { cases, collect, expected, forward, observe } from "./model.js";

const temp = scratch();
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const LINES = Array.from({ length: 50_000 }, (_, i) => `line ${(i * 7919) % 100_003}`);
const TEXT = `${LINES.join("\n")}\n`;

/** Every line and error, with `readLine` going on after each. */
async function everything(reader) {
  const items = [];
  for (;;) {
    const item = await reader.readLine().catch((error) => error);
    if (item === null) return items;
    items.push(item);
  }
}

test("each file has its own lines, mark, numbers and offsets", async () => {
  const paths = ["a\nb", "", gzipSync(Buffer.from("\ufeffc\nd", "utf16le")), "\x1f"].map(temp.file);
  const reader = readFiles(paths);
  const seen = [];
  for await (const line of reader)
    seen.push([line, paths.indexOf(reader.path), reader.lineNumber, reader.offset]);
  expect(seen).toEqual([
    ["a", 0, 1, 2],
    ["b", 0, 2, 3],
    ["c", 2, 1, 6],
    ["d", 2, 2, 8],
    ["\x1f", 3, 1, 1],
  ]);
  expect(await collect(readFiles([temp.file("a\n"), temp.file("b\n")]).batches())).toEqual([
    ["a"],
    ["b"],
  ]);
});

test("gzip members, cut anywhere, give the model's lines with any options", async () => {
  await fc.assert(
    fc.asyncProperty(
      cases,
      fc.nat(60),
      fc.constantFrom(1, 7, undefined),
      async (input, cut, bufferSize) => {
        const members = join(
          gzipSync(input.data.subarray(0, cut)),
          gzipSync(input.data.subarray(cut)),
        );
        for (const content of [input.data, members]) {
          const reader = readFiles([temp.file(content)], { ...input.options, bufferSize });
          expect(await observe(reader)).toEqual(forward(expected(input)));
        }
      },
    ),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test("a header's optional fields, and zeros after a member, are passed", async () => {
  const plain = gzipSync("a\n");
  const header = bytes(
    0x1f,
    0x8b,
    8,
    30,
    0,
    0,
    0,
    0,
    0,
    3,
    2,
    0,
    "xy",
    "name\0",
    "comment\0",
    1,
    2,
  );
  const path = temp.file(join(header, plain.subarray(10), bytes(0, 0, 0), plain, bytes(0)));
  expect(await collect(readFiles([path]))).toEqual(["a", "a"]);
});

describe("damaged gzip gives the whole lines before the damage, and then names the file", () => {
  const whole = gzipSync(TEXT);
  const flushed = deflateRawSync(`${TEXT}torn`, { finishFlush: constants.Z_FULL_FLUSH });
  const check = async (content, lines, message) => {
    const [path, next] = [temp.file(content), temp.file("next")];
    const items = await everything(readFiles([path, next]));
    expect(items.slice(-2)).toEqual([
      expect.objectContaining({ path, message: expect.stringMatching(message) }),
      "next",
    ]);
    expect(items.at(-2).message).toContain(path);
    expect(items.slice(0, -2).join() === lines.join()).toBe(true);
  };

  test.each([
    ["a wrong checksum", join(whole.subarray(0, -8), "1234", whole.subarray(-4)), /checksum/],
    ["a wrong length", join(whole.subarray(0, -4), "1234"), /checksum/],
    ["text after it", join(whole, "text"), /is not gzip/],
    ["a cut second member", join(whole, whole.subarray(0, 5)), /cut short/],
    ["a bad block", join(whole.subarray(0, 10), flushed, bytes(0xff, 0xff)), /invalid block type/],
  ])("%s", (_, content, message) => check(content, LINES, message));

  test("a cut anywhere", async () => {
    for (const size of [
      2,
      9,
      10,
      11,
      500,
      70_000,
      whole.length - 9,
      whole.length - 8,
      whole.length - 1,
    ]) {
      const content = whole.subarray(0, size);
      const text = `${gunzipSync(content, { finishFlush: constants.Z_SYNC_FLUSH })}`;
      await check(content, text.split("\n").slice(0, -1), /cut short/);
    }
  });
});

test("after a file fails, readLine goes on at the next, and after a bad line, in the same", async () => {
  const paths = [
    temp.path(),
    temp.dir,
    temp.file(bytes(0xfd, "7zXZ\0\n", 0xff, "\n")),
    temp.file(bytes(0xff, "\nb")),
  ];
  const items = await everything(readFiles(paths));
  const codes = ["ENOENT", "EISDIR", "ERR_INVALID_ENCODING", "ERR_INVALID_ENCODING"];
  expect(items).toEqual([
    ...paths.map((path, i) =>
      expect.objectContaining({ path, code: codes[i], message: expect.stringContaining(path) }),
    ),
    "b",
  ]);
  expect([items[2].message, items[3]]).toEqual([
    expect.stringContaining("xz data"),
    expect.any(LineError),
  ]);
  expect(() => readFiles([1])).toThrow(/each path must be/);
  expect(() => readFiles([], { start: 1 })).toThrow(/got "start"/);
});

posixTest("one file is open at a time, and none after a break or a throw", async () => {
  const paths = Array.from({ length: 20 }, (_, i) => temp.file(i % 2 ? gzipSync("a\n") : "a\n"));
  const openCount = () => readdirSync("/dev/fd").length;
  const before = openCount();
  for await (const _ of readFiles(paths)) expect(openCount()).toBeLessThanOrEqual(before + 1);
  for await (const _ of readFiles([temp.file(gzipSync(TEXT))])) break;
  await expect(
    collect(readFiles([temp.file(gzipSync(TEXT).subarray(0, 999)), ...paths])),
  ).rejects.toThrow(/cut/);
  expect(openCount()).toBeLessThanOrEqual(before);
});

const PACKERS = [
  ["gzip", gzipSync],
  ["zstd", zlib.zstdCompressSync],
].filter(([, pack]) => pack);

test.each(PACKERS)(
  "stray bytes after whole %s data come after its last line",
  async (name, pack) => {
    const whole = pack("a\nb");
    for (const stray of ["\n", "\x1f", "(", "P", "xy", "\x1fx", "(x", "some text"]) {
      const path = temp.file(join(whole, stray));
      const message = expect.stringContaining(`byte ${whole.length} is not ${name}`);
      const error = expect.objectContaining({ path, code: "Z_DATA_ERROR", message });
      expect(await everything(readFiles([path, path]))).toEqual(["a", "b", error, "a", "b", error]);
    }
    // Here "b" may be only the start of a line.
    expect(await everything(readFiles([temp.file(join(whole, whole.subarray(0, 2)))]))).toEqual([
      "a",
      expect.objectContaining({ code: "Z_BUF_ERROR" }),
    ]);
  },
);

test.runIf(zlib.zstdCompressSync)(
  "a zstd window over 128 MiB is too large, not damaged",
  async () => {
    const read = (...header) =>
      everything(readFiles([temp.file(bytes(0x28, 0xb5, 0x2f, 0xfd, ...header, 9, 0, 0, "a"))]));
    const refusal = (size, log) => [
      expect.objectContaining({
        code: "ZSTD_error_frameParameter_windowTooLarge",
        message: expect.stringMatching(
          `decompressed, since its window of ${size} MiB is too large.*--long=${log}$`,
        ),
      }),
    ];
    expect(await read(0, 17 << 3)).toEqual(["a"]);
    expect(await read(0, (17 << 3) + 1)).toEqual(refusal(144, 28));
    expect(await read(0, 20 << 3)).toEqual(refusal(1024, 30));
    expect(await read(0xa0, 0, 0, 0, 0x20)).toEqual(refusal(512, 29));
  },
);

describe("onError", () => {
  const paths = () => [
    temp.path(),
    temp.file(bytes("a\n", 0xff, "\nunread\n", 0xff)),
    temp.dir,
    temp.file(gzipSync("b\ntorn").subarray(0, -1)),
    temp.file(join(gzipSync("c"), "x")),
    temp.file("d"),
    temp.path(),
  ];

  test.each([
    ["a loop", (reader) => reader],
    ["batches", (reader) => reader.batches()],
    [
      "readLine",
      async function* (reader) {
        for (let line = await reader.readLine(); line; line = await reader.readLine()) yield line;
      },
    ],
  ])("gets each failure in its turn, and %s goes on at the next file", async (_, loop) => {
    const [list, seen] = [paths(), []];
    const onError = ({ code, path }) => seen.push(`${code} ${list.indexOf(path)}`);
    for await (const item of loop(readFiles(list, { onError }))) seen.push(item);
    expect(seen.join()).toBe(
      "ENOENT 0,a,ERR_INVALID_ENCODING 1,EISDIR 2,b,Z_BUF_ERROR 3,c,Z_DATA_ERROR 4,d,ENOENT 6",
    );
  });

  test("can end the reading, by throwing or by closing", async () => {
    const stop = new Error("stop");
    for (const list of [paths(), paths().slice(1)]) {
      let calls = 0;
      const onError = () => {
        calls++;
        throw stop;
      };
      await expect(collect(readFiles(list, { onError }))).rejects.toBe(stop);
      expect(calls).toBe(1);
    }
    const reader = readFiles(paths().slice(1), { onError: () => reader.close() });
    expect(await collect(reader)).toEqual(["a"]);
  });

  test("must be a function, and is no option of followLines", () => {
    expect(() => readFiles([], { onError: 1 })).toThrow(/onError must be a function/);
    expect(() => followLines(temp.file(""), { onError() {} })).toThrow(/got "onError"/);
  });
});

describe("progress", () => {
  test("counts the bytes of all the files, and stays where a loop left it", async () => {
    const paths = [temp.file("a\nb\n"), temp.path(), temp.file(""), temp.file("ccc\nddddddd\n")];
    const [reader, left] = [0, 1].map(() => readFiles(paths, { onError() {} }));
    const seen = [reader.progress];
    for await (const _ of reader) seen.push(reader.progress);
    for await (const _ of left) break;
    expect([...seen, reader.progress, left.progress]).toEqual([
      0,
      1 / 8,
      1 / 4,
      1 / 2,
      1,
      1,
      1 / 8,
    ]);
  });

  test("counts the stored bytes of a packed file", async () => {
    const reader = readFiles([temp.file(gzipSync(TEXT)), temp.file(gzipSync(TEXT))]);
    const seen = [];
    for await (const _ of reader.batches()) seen.push(reader.progress);
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect([seen[0] > 0, seen[0] < 0.4, reader.progress]).toEqual([true, true, 1]);
  });

  test("goes from 0 to 1 over nothing", async () => {
    const reader = readFiles([temp.file("")]);
    expect([reader.progress, await reader.readLine(), reader.progress]).toEqual([0, null, 1]);
  });

  posixTest("is null if one path has no size", () => {
    expect(readFiles([temp.file("a"), "/dev/null"]).progress).toBe(null);
  });
});

test.each([
  ["readFiles, at a missing file", (path) => readFiles([temp.path(), path])],
  ["readFiles", (path) => readFiles([path])],
  ["readLines", readLines],
  ["readLinesAsync", readLinesAsync],
  ["readLinesReverse", readLinesReverse],
])(
  "after a loop has thrown, %s says that it is closed, and after close() gives null",
  async (_, open) => {
    const reader = open(temp.file(bytes("a\n", 0xff, "\nb\n")));
    await expect(collect(reader)).rejects.toThrow(/ENOENT|not valid/);
    await expect(async () => reader.readLine()).rejects.toThrow(/closed its source/);
    await reader.close();
    expect(await reader.readLine()).toBe(null);
  },
);

test("close() does not hide an abort from a pull that was waiting", async () => {
  const controller = new AbortController();
  const reader = readFiles([temp.file("a")], { signal: controller.signal });
  const pull = reader.readLine();
  controller.abort(new Error("why"));
  reader.close();
  await expect(pull).rejects.toThrow("why");
  expect(await reader.readLine()).toBe(null);
});

describe("standard input", () => {
  const run = (paths, then = "") =>
    startNode(`
      import { readFiles } from "@ft/gnl";
      const input = readFiles(${JSON.stringify(paths)});
      for await (const line of input) { console.log(input.path === "-", line); ${then} }`);

  test("is an empty list or a dash, and is unpacked too", async () => {
    const children = [run([]), run(["-", temp.file("f"), "-"])];
    children[0].stdin.end("a\n");
    children[1].stdin.end(gzipSync("a\n"));
    expect((await Promise.all(children.map(outcome))).map(({ stdout }) => stdout)).toEqual([
      "true a\n",
      "true a\nfalse f\n",
    ]);
  });

  test.each([bytes("\n"), gzipSync("\n")])(
    "is answered at once, and can be left while its writer is silent (%#)",
    async (input) => {
      const child = run([], "break;");
      child.stdin.write(input);
      expect(await outcome(child)).toEqual({ status: 0, stdout: "true \n", stderr: "" });
    },
  );
});
