// Sockets, requests, stages and logs, all on this machine. It prints what each came to, as JSON.
import { once } from "node:events";
import { appendFileSync, copyFileSync, createReadStream, writeFileSync } from "node:fs";
import http from "node:http";
import net from "node:net";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { followLines, LineStream, readLinesAsync } from "@ft/gnl";
import { Scanner } from "@ft/scanf";
import { unpacked } from "./logs.js";

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return { host: "127.0.0.1", port: server.address().port };
}

const cases = {
  async halfOpen() {
    const server = net.createServer({ allowHalfOpen: true }, async (socket) => {
      socket.write(Buffer.alloc(16_000_000));
      const lines = await collect(readLinesAsync(socket));
      await pause(10);
      socket.end(lines.join("+"));
    });
    const reply = await text(
      net.connect({ ...(await listen(server)), allowHalfOpen: true }).end("a\nb"),
    );
    return [reply.length, reply.slice(-3)];
  },
  async timedOutRequest() {
    const server = http.createServer(async (request, response) => {
      const error = await collect(readLinesAsync(request, { timeout: 50 })).catch(
        (caught) => caught,
      );
      response.writeHead(400, { "x-code": error.code }).end();
    });
    const client = net.connect(await listen(server));
    client.write("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\na\nb");
    const [, status, code] = /^\S+ (\d+).*x-code: (\w+)/s.exec(await once(client, "data"));
    client.destroy();
    return [Number(status), code];
  },
  async headerThenBody() {
    const socket = net.connect(
      await listen(net.createServer((peer) => peer.end(`header\n${"b".repeat(1e5)}`))),
    );
    const reader = readLinesAsync(socket, { keepOpen: true });
    const header = await reader.readLine();
    await pause(50);
    await reader.close();
    return [header, (await text(socket)).length];
  },
  async pipeline() {
    writeFileSync("piped.txt", "a\nb");
    const lines = [];
    await pipeline(
      createReadStream("piped.txt"),
      new LineStream(),
      new WritableStream({ write: (line) => void lines.push(line) }),
    );
    return lines;
  },
  async failedStage() {
    const stage = new LineStream();
    const source = new ReadableStream({
      pull: (output) => output.enqueue(Uint8Array.of(0xff, 10)),
    });
    const [piped] = await Promise.allSettled([
      source.pipeTo(stage.writable),
      collect(stage.readable),
    ]);
    return piped.reason?.name;
  },
  gzip: () =>
    unpacked(
      [gzipSync("a\n"), gzipSync("b")],
      [gzipSync("c\n").subarray(0, -8), Buffer.alloc(8)],
      [gzipSync("d\ntorn").subarray(0, -3)],
    ),
  async follow() {
    const seen = [];
    writeFileSync("followed.log", "one\n");
    const first = followLines("followed.log", { pollInterval: 10 });
    seen.push(await first.readLine());
    await first.close();
    const log = followLines("followed.log", {
      resume: first.checkpoint,
      pollInterval: 10,
      onRestart: (reason) => seen.push(reason),
    });
    appendFileSync("followed.log", "two\n");
    copyFileSync("followed.log", "followed.log.1");
    writeFileSync("followed.log", "three\n");
    for await (const line of log) if (seen.push(line) === 4) break;
    return seen;
  },
  scanner() {
    writeFileSync("numbers.txt", "\ufeff1 2\r\né\r\n", "utf16le");
    const input = new Scanner("numbers.txt");
    return [input.ints(2), input.word()];
  },
};

const results = {};
for (const [name, run] of Object.entries(cases)) results[name] = await run();
console.log(JSON.stringify(results));
process.exit(0);
