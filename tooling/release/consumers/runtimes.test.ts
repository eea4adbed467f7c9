import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { projectWithEverything, run, tool } from "./project.js";

const ANYWHERE = {
  small: ["A", 2, 11, "é", "ab"],
  sorted: [-1, 2],
  text: "2 1.12e+00 0xff b",
  found: [300_000, 300_000, 300_000, 300_000],
  counted: [200_000, -2, 600_006],
  lines: "200000 of ab,needleé,é",
  encodings: ["€’ÿ", "é"],
  refused: "ERR_INVALID_ENCODING",
  streamed: "a",
};

let dir = "";
beforeAll(async () => {
  dir = await projectWithEverything();
  cpSync(join(import.meta.dirname, "programs"), dir, { recursive: true });
});

test.each([
  ["node@20.19.0", "node", []],
  ["node@22.23.3", "node", []],
  ["node@24.21.0", "node", []],
  ["bun@1.5.0", "bun", []],
  ["deno@2.9.6", "deno", ["run", "--allow-read", "--allow-write", "--node-modules-dir=manual"]],
])("the smoke program runs on %s", async (spec, command, args) => {
  const [filler, json] = (
    await run(dir, await tool(spec, command), [...args, "server.js"], "in\nput")
  ).split("\n");
  expect(filler).toHaveLength(1_000_000);
  expect(JSON.parse(json)).toEqual({
    ...ANYWHERE,
    read: Array(3).fill("200001 of é,last"),
    ends: ["é\r\n", "last", "last"],
    failed: [null, "EBADF"],
    stdin: ["in", "put"],
  });
});

function findChromium() {
  const found =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  if (!found) throw new Error("Chromium is needed: put chromium on PATH, or its path in CHROMIUM");
  return found;
}

test.each([
  ["allowed", "default-src 'self' 'wasm-unsafe-eval'"],
  ["forbidden", "default-src 'self'"],
])("the portable entries run in Chromium, with WebAssembly %s", async (webAssembly, policy) => {
  const { outputFiles } = buildSync({
    entryPoints: [join(dir, "page.js")],
    bundle: true,
    platform: "browser",
    write: false,
  });
  const routes = {
    "/": ["text/html", '<script src="/page.js"></script>'],
    "/page.js": ["text/javascript", outputFiles[0].text],
    "/lines": ["text/plain", "é😀\r\n".repeat(100_000)],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = routes[url] ?? ["text/plain", ""];
    response.writeHead(200, {
      "content-type": `${type}; charset=utf-8`,
      "content-security-policy": policy,
      // These two make SharedArrayBuffer available.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    response.end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");

  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.evaluate("results")).toEqual({
    ...ANYWHERE,
    fetched: "100000 of é😀",
    webAssembly,
  });
});
