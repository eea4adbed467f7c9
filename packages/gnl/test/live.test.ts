// Sockets, HTTP and children, all real and on loopback.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import http from "node:http";
import net from "node:net";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { bytes, outcome, posixTest, scratch, startNode, until } from "@ft/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { LineError, LineStream, readLinesAsync } from "../src/index.js";
import { collect } from "./model.js";

const temp = scratch();

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { host: "127.0.0.1", port: server.address().port };
}

test.each([0, 16 << 20])(
  "the end of a socket's input spares its reply, with %i bytes queued",
  async (queued) => {
    let hasReplied = false;
    const server = net.createServer({ allowHalfOpen: true }, async (socket) => {
      socket.write(Buffer.alloc(queued));
      const lines = await collect(readLinesAsync(socket));
      await until();
      socket.end(lines.join("+"));
      hasReplied = true;
    });
    const client = net.connect(await listen(server)).end("a\nb");
    await until(() => hasReplied);
    const reply = await text(client);
    expect([reply.length, reply.slice(queued)]).toEqual([queued + 3, "a+b"]);
  },
);

test.each([
  ["times out", "a\nb", "ETIMEDOUT"],
  ["meets a bad line", bytes("a\n", 0xff, "\n"), "ERR_INVALID_ENCODING"],
])("an HTTP handler that %s can still respond", async (_, body, code) => {
  const server = http.createServer(async (request, response) => {
    const error = await collect(readLinesAsync(request, { timeout: 200 })).catch(
      (caught) => caught,
    );
    response.writeHead(400).end(error.code);
  });
  const request = http.request({ ...(await listen(server)), method: "POST" });
  request.write(body);
  const [response] = await once(request, "response");
  expect([response.statusCode, await text(response)]).toEqual([400, code]);
  request.destroy();
});

describe("keepOpen", () => {
  const BODY = "é\r\n".repeat(50_000);
  const afterHeader = async (stream) => {
    const header = [];
    for await (const line of readLinesAsync(stream, { keepOpen: true, bufferSize: 100 })) {
      if (line === "") break;
      header.push(line);
      await until();
    }
    return [header, await text(stream)];
  };

  describe.each([BODY, "short", ""])("gives a body back after its header (%#)", (body) => {
    const message = `a: 1\r\nb: 2\r\n\r\n${body}`;
    const expected = [["a: 1", "b: 2"], body];

    test.each([
      ["a file", () => createReadStream(temp.file(message))],
      ["a stream of strings", () => createReadStream(temp.file(message), "utf8")],
      ["a stream of objects", () => Readable.from([message.slice(0, 3), message.slice(3)])],
      ["an ended stream", () => new PassThrough().end(message)],
    ])("in %s", async (_, open) => {
      expect(await afterHeader(open())).toEqual(expected);
    });

    test("in a socket that has closed its side", async () => {
      const address = await listen(net.createServer((socket) => socket.end(message)));
      expect(await afterHeader(net.connect(address))).toEqual(expected);
    });
  });

  test("loses nothing to a timeout, an abort or a bad line", async () => {
    const source = new PassThrough();
    source.write("par");
    await expect(collect(readLinesAsync(source, { keepOpen: true, timeout: 5 }))).rejects.toThrow(
      /ETIMEDOUT/,
    );
    source.write("t");
    const signal = AbortSignal.timeout(5);
    await expect(collect(readLinesAsync(source, { keepOpen: true, signal }))).rejects.toThrow();
    source.end(bytes("\n", 0xff, "\nrest"));
    const reader = readLinesAsync(source, { keepOpen: true });
    expect(await reader.readLine()).toBe("part");
    await expect(collect(reader)).rejects.toThrow(LineError);
    expect([source.listenerCount("error"), source.listenerCount("readable")]).toEqual([0, 0]);
    expect(await text(source)).toBe("rest");
  });

  test("unlocks a web stream, and leaves a generator running", async () => {
    const stream = ReadableStream.from(["a\n", "b\n"]);
    const generator = (async function* () {
      yield* ["a\n", "b\n"];
    })();
    for (const source of [stream, generator]) {
      for await (const _ of readLinesAsync(source, { keepOpen: true })) break;
      expect(await collect(source)).toEqual(["b\n"]);
    }
  });

  test("lets a child go on after its ready line", async () => {
    const child = startNode(
      'console.log("ready"); process.stdin.resume().on("end", () => console.log("x".repeat(1e6)));',
    );
    for await (const line of readLinesAsync(child.stdout, { keepOpen: true }))
      if (line === "ready") break;
    child.stdout.resume();
    child.stdin.end();
    expect(await once(child, "close")).toEqual([0, null]);
  });
});

test("both of a child's outputs are whole when their readers are made at once", async () => {
  const child = startNode('console.log("out"); console.error("err");');
  const readers = [readLinesAsync(child.stdout), readLinesAsync(child.stderr)];
  await once(child, "exit");
  await until();
  expect([await collect(readers[0]), await collect(readers[1])]).toEqual([["out"], ["err"]]);
});

test("the writer of a LineStream learns why it failed", async () => {
  const stage = new LineStream();
  const source = new ReadableStream({ pull: (output) => output.enqueue(bytes("a\n", 0xff, "\n")) });
  const piping = source.pipeTo(stage.writable).catch((error) => error);
  const reader = stage.readable.getReader();
  expect((await reader.read()).value).toBe("a");
  await expect(reader.read()).rejects.toThrow(LineError);
  expect([await piping, stage]).toEqual([expect.any(LineError), expect.any(LineStream)]);
});

describe("a process can exit once it has aborted a read of", () => {
  const program = (path) => `
    import { readLinesAsync } from "@ft/gnl";
    const signal = AbortSignal.timeout(100);
    setTimeout(() => {}, 200);
    await readLinesAsync(${JSON.stringify(path)}, { signal }).readLine().catch((error) => console.log(error.name));`;
  const ABORTED = { status: 0, stdout: "TimeoutError\n", stderr: "" };

  posixTest("a FIFO with no writer", async () => {
    const path = temp.path();
    execFileSync("mkfifo", [path]);
    expect(await outcome(startNode(program(path)))).toEqual(ABORTED);
  });

  posixTest("/dev/stdin with a silent writer", async () => {
    const path = temp.path();
    execFileSync("mkfifo", [path]);
    const writer = spawn("sh", ["-c", 'exec cat > "$0"', path]);
    onTestFinished(() => void writer.kill());
    const args = [
      "-c",
      '"$@" < "$0"',
      path,
      process.execPath,
      "--input-type=module",
      "-e",
      program("/dev/stdin"),
    ];
    expect(await outcome(spawn("sh", args))).toEqual(ABORTED);
  });
});

posixTest("a FIFO's lines are read by path, however late its writer comes", async () => {
  const path = temp.path();
  execFileSync("mkfifo", [path]);
  const reading = collect(readLinesAsync(path));
  await until(() => process.getActiveResourcesInfo().includes("FSReqCallback"));
  spawn("sh", ["-c", '{ printf a; sleep 0.05; printf "b\\nc"; } > "$0"', path]);
  expect(await reading).toEqual(["ab", "c"]);
});
