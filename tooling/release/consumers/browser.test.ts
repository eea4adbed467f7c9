import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { onPath } from "./project.js";
import { ANYWHERE, projectWithPrograms } from "./runtimes.js";

let dir = "";
beforeAll(async () => {
  dir = await projectWithPrograms();
});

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
    executablePath: process.env.CHROMIUM ?? onPath("chromium"),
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
