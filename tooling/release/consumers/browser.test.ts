import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../src/packages.js";
import { onPath } from "./project.js";
import { ANYWHERE, projectWithPrograms } from "./runtimes.js";

let dir = "";
beforeAll(async () => {
  dir = await projectWithPrograms();
});

/** Serves the routes, and opens "/" in Chromium. */
async function open(routes, policy) {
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
  return page;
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
  const page = await open(routes, policy);
  expect(await page.evaluate("results")).toEqual({
    ...ANYWHERE,
    fetched: "100000 of é😀",
    webAssembly,
  });
});

test("the cookbook's page shows a large File's end without reading the rest, shows progress, and stops", async () => {
  const cookbook = readFileSync(join(ROOT, "packages/gnl/COOKBOOK.md"), "utf8");
  const [, markup, contents] = cookbook.match(
    /```html\n(.*?)<script type="module">(.*?)<\/script>/s,
  );
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: dir },
    bundle: true,
    format: "esm",
    write: false,
  });
  const page = await open(
    {
      "/": ["text/html", `${markup}<script type="module" src="/recipe.js"></script>`],
      "/recipe.js": ["text/javascript", outputFiles[0].text],
    },
    "default-src 'self' 'wasm-unsafe-eval'",
  );
  const path = join(dir, "large.log");
  const part = Buffer.from("a line of a large log, é\n".repeat(1_000_000));
  for (let i = 0; i < 20; i++) appendFileSync(path, part);
  const last = Array.from({ length: 10 }, (_, i) => `last ${i}`).join("\n");
  appendFileSync(path, `${last}\n`);

  await page.evaluate(() => {
    const seen = { bytes: 0, bytesForLast: 0, inTimers: new Set(), inFrames: new Set() };
    globalThis.seen = seen;
    const { arrayBuffer } = Blob.prototype;
    Blob.prototype.arrayBuffer = function () {
      if (document.querySelector("pre").textContent === "") seen.bytesForLast += this.size;
      seen.bytes += this.size;
      return arrayBuffer.call(this);
    };
    const progress = document.querySelector("progress");
    setInterval(() => seen.inTimers.add(progress.value));
    requestAnimationFrame(function frame() {
      seen.inFrames.add(progress.value);
      requestAnimationFrame(frame);
    });
  });
  const outcome = () => page.locator("output:not(:empty)").textContent({ timeout: 120_000 });

  await page.setInputFiles("input", path);
  expect(await outcome()).toBe("20000010 lines");
  expect(await page.textContent("pre")).toBe(last);
  expect(await page.evaluate("seen.bytesForLast")).toSatisfy(
    (bytes) => bytes > 0 && bytes < 100_000,
  );
  expect(await page.evaluate("Math.min(seen.inTimers.size, seen.inFrames.size)")).toBeGreaterThan(
    5,
  );

  // A timer presses the button, so that the press cannot come after the end on a fast machine.
  await page.evaluate(() => {
    const [input, progress, button, output] = document.querySelectorAll(
      "input, progress, button, output",
    );
    [seen.bytes, progress.value, output.value] = [0, 0, ""];
    setInterval(() => progress.value > 0.05 && button.click());
    input.dispatchEvent(new Event("change"));
  });
  expect(await outcome()).toBe("Stopped");
  expect(await page.evaluate("seen.bytes")).toBeLessThan(10 * part.length);
});
