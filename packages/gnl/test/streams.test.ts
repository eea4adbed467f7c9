import { spawn } from "node:child_process";
import { getEventListeners, once } from "node:events";
import { createReadStream, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { bytes, openPipe, posixTest, scratch, until } from "@ft/testing";
import { describe, expect, test, vi } from "vitest";
import { LineError, LineStream, readLinesAsync } from "../src/index.js";
import * as web from "../src/web.js";
import { collect, streamed } from "./model.js";

const temp = scratch();
const text = Array.from({ length: 30_000 }, (_, i) => `línea ${i}`);

describe("sources", () => {
  test("gunzip output, and as a stage of pipeline", async () => {
    const path = temp.file(gzipSync(text.join("\n")));
    expect(await collect(readLinesAsync(createReadStream(path).pipe(createGunzip())))).toEqual(
      text,
    );
    for (const stage of [readLinesAsync, new LineStream()]) {
      const lines = [];
      await pipeline(createReadStream(path), createGunzip(), stage, async (source) => {
        for await (const line of source) lines.push(line);
      });
      expect(lines).toEqual(text);
    }
  });

  test("a fetch body", async () => {
    const server = createServer((_, response) => response.end(text.join("\r\n"))).listen(
      0,
      "127.0.0.1",
    );
    await once(server, "listening");
    const { body } = await fetch(`http://127.0.0.1:${server.address().port}`);
    expect(await collect(web.readLinesAsync(body))).toEqual(text);
    server.close();
  });

  posixTest("a child process that has exited before the first pull", async () => {
    const child = spawn("printf", ["a\\nb\\n"]);
    const reader = readLinesAsync(child.stdout);
    await once(child, "exit");
    // Node lets unclaimed output flow away just after that event.
    await until();
    expect(await collect(reader)).toEqual(["a", "b"]);
  });

  test("string chunks, cut inside a pair", async () => {
    expect(await collect(readLinesAsync(streamed(["a\ud83d", "", "\ude00\nb"])))).toEqual([
      "a😀",
      "b",
    ]);
    const broken = ["\udc00é\udc00\nb\ud83d"];
    expect(await collect(readLinesAsync(streamed(broken), { invalid: "replace" }))).toEqual([
      "\ufffdé\ufffd",
      "b\ufffd",
    ]);
    await expect(collect(readLinesAsync(streamed(broken)))).rejects.toThrow(LineError);
    await expect(collect(readLinesAsync(streamed(["a"]), { encoding: "latin1" }))).rejects.toThrow(
      TypeError,
    );
  });

  test("what is no source is named", async () => {
    expect(() => web.readLinesAsync("a.txt")).toThrow(/files need @ft\/gnl/);
    expect(() => readLinesAsync(new Blob().stream(), { start: 1 })).toThrow(
      /need a regular file, got a stream/,
    );
    await expect(readLinesAsync(streamed([1])).readLine()).rejects.toThrow(/each chunk must be/);
    await expect(readLinesAsync(temp.path()).readLine()).rejects.toMatchObject({ code: "ENOENT" });
    await expect(readLinesAsync(temp.dir).readLine()).rejects.toMatchObject({ code: "EISDIR" });
  });
});

describe("pulling", () => {
  test("a late start and overlapping pulls give every line once, in order", async () => {
    const stream = createReadStream(temp.file(bytes("a\nb\n", 0xff, "\nd")), { highWaterMark: 3 });
    const reader = readLinesAsync(stream);
    await once(stream, "ready");
    const pulls = Array.from({ length: 6 }, () =>
      reader.readLine().catch((error) => error.lineNumber),
    );
    expect(await Promise.all(pulls)).toEqual(["a", "b", 3, "d", null, null]);
  });

  test("nothing is read until pulled, or while a line waits", async () => {
    let reads = 0;
    const endless = () =>
      new ReadableStream(
        { pull: (output) => output.enqueue(bytes(`${++reads}\nx\n`)) },
        { highWaterMark: 0 },
      );
    const reader = readLinesAsync(endless());
    await until();
    expect(reads).toBe(0);
    expect([await reader.readLine(), await reader.readLine()]).toEqual(["1", "x"]);
    await until();
    expect(reads).toBe(1);

    await endless().pipeThrough(new LineStream()).getReader().read();
    await until();
    expect(reads).toBeLessThanOrEqual(4);
  });

  test("a batch stops before a bad line, and so does the position", async () => {
    const reader = readLinesAsync(new Blob([bytes("a\nb\n", 0xff, "\nc\n")]));
    const first = await reader.batches().next();
    expect([first.value, reader.lineNumber, reader.offset]).toEqual([["a", "b"], 2, 4]);
    await expect(reader.readLine()).rejects.toMatchObject({ lineNumber: 3, offset: 4 });
    expect(await collect(reader.batches())).toEqual([["c"]]);
  });

  test("a timeout on a stream loses nothing", async () => {
    const source = new PassThrough();
    const reader = readLinesAsync(source, { timeout: 10 });
    source.write("par");
    await expect(reader.readLine()).rejects.toMatchObject({ code: "ETIMEDOUT" });
    source.end("t");
    await until(() => source.writableFinished);
    expect(await reader.readLine()).toBe("part");
  });
});

describe("failing", () => {
  test.each([
    ["fails", new Error("lost"), /lost/],
    ["is destroyed", undefined, /Premature close/],
  ])(
    "a source that %s rejects the pending pull, and invents no line",
    async (_, error, message) => {
      const source = new PassThrough();
      const reader = readLinesAsync(source);
      source.write("a\npartial");
      expect(await reader.readLine()).toBe("a");
      const pending = reader.readLine();
      source.destroy(error);
      await expect(pending).rejects.toThrow(message);
      await expect(reader.readLine()).rejects.toThrow(message);
    },
  );

  test("an error before the first pull waits for it", async () => {
    const stream = createReadStream(temp.path());
    const reader = readLinesAsync(stream);
    await until(() => stream.closed);
    await expect(reader.readLine()).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("a failure upstream of LineStream comes out of it", async () => {
    const source = new ReadableStream({ pull: (output) => output.error(new Error("lost")) });
    await expect(collect(source.pipeThrough(new LineStream()))).rejects.toThrow("lost");
  });
});

describe("releasing", () => {
  const content = bytes("a\n", 0xff, "\n");
  const sources = {
    "a Node stream": () => {
      const source = new Readable({ read() {} });
      source.push(content);
      return [source, () => source.destroyed];
    },
    "a web stream": () => {
      const cancel = vi.fn();
      const source = new ReadableStream({ start: (output) => output.enqueue(content), cancel });
      return [source, () => cancel.mock.calls.length === 1 && !source.locked];
    },
  };

  describe.each(Object.entries(sources))("%s", (_, make) => {
    test("on break, on a throw, and when closed unread", async () => {
      const endings = [
        async (reader) => {
          for await (const _ of reader.batches()) break;
        },
        (reader) => expect(collect(reader)).rejects.toThrow(LineError),
        (reader) => reader[Symbol.asyncDispose](),
      ];
      for (const end of endings) {
        const [source, isReleased] = make();
        await end(readLinesAsync(source));
        expect(isReleased()).toBe(true);
      }
    });

    test("on an abort, which rejects the pending pull", async () => {
      const [source, isReleased] = make();
      const controller = new AbortController();
      const reader = readLinesAsync(source, { signal: controller.signal, invalid: "replace" });
      await reader.batches().next();
      const pending = reader.readLine();
      await until();
      controller.abort();
      await expect(pending).rejects.toMatchObject({ name: "AbortError" });
      expect([isReleased(), getEventListeners(controller.signal, "abort")]).toEqual([true, []]);
    });

    test("through a cancelled LineStream", async () => {
      const [source] = make();
      const stream = source instanceof Readable ? Readable.toWeb(source) : source;
      const stage = new LineStream();
      const piping = stream.pipeTo(stage.writable).then(
        () => "ended",
        () => "stopped",
      );
      for await (const _ of stage.readable) break;
      expect(await piping).toBe("stopped");
    });
  });

  posixTest("an abort stops lines that are at hand, and an idle descriptor's wait", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const buffered = readLinesAsync(new Blob(["a\nb\nc\n"]), { signal });
    await buffered.readLine();
    const waiting = readLinesAsync(openPipe(temp.path()).reading, { signal }).readLine();
    await until();
    controller.abort(new Error("enough"));
    await expect(waiting).rejects.toThrow("enough");
    await expect(buffered.readLine()).rejects.toThrow("enough");
    await expect(readLinesAsync(new Blob(["a"]), { signal }).readLine()).rejects.toThrow("enough");
  });

  test("close ends a pull on a source that never answers", async () => {
    const reader = readLinesAsync(streamed([new Promise(() => {})]));
    const pending = reader.readLine();
    await until();
    await Promise.all([reader.close(), reader.close()]);
    expect(await pending).toBeNull();
  });

  posixTest("no descriptor leaks", async () => {
    const path = temp.file("a\nb\n");
    const openCount = () => readdirSync("/dev/fd").length;
    const before = openCount();
    for (let i = 0; i < 5000; i++) for await (const _ of readLinesAsync(path)) break;
    expect(openCount()).toBeLessThanOrEqual(before);
    for (let turns = 0; turns < 50; turns++) {
      const reader = readLinesAsync(path);
      const pending = reader.readLine();
      for (let i = 0; i < turns % 5; i++) await new Promise(setImmediate);
      await Promise.all([reader.close(), pending]);
    }
    await vi.waitFor(() => expect(openCount()).toBeLessThanOrEqual(before), 10_000);
  });
});
