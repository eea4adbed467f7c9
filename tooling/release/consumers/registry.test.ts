// The documented release steps, from a clone that has never been built, to a registry on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { packages, ROOT } from "../src/packages.js";
import { PNPM, project, run, tool } from "./project.js";

/** With no uplink, it has only what is published to it. */
const CONFIG = `storage: ./storage
uplinks: {}
packages:
  "**": { access: $all, publish: $all }
web: { enable: false }
log: { type: stdout, level: error }
`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

let [verdaccio, registry] = [null, ""];
beforeAll(async () => {
  const [node, program] = [
    await tool("node@26.10.0", "node"),
    await tool("verdaccio@6.10.4", "verdaccio"),
  ];
  const address = `127.0.0.1:${await freePort()}`;
  registry = `--registry=http://${address}`;
  verdaccio = spawn(node, [program, "--config", "config.yaml", "--listen", address], {
    cwd: project({ "config.yaml": CONFIG }),
    stdio: ["ignore", "ignore", "inherit"],
  });
  const isUp = () =>
    fetch(`http://${address}/-/ping`).then(
      ({ ok }) => ok,
      () => false,
    );
  while (verdaccio.exitCode === null && !(await isUp())) await pause(100);

  const clone = join(project(), "clone");
  await run(ROOT, "git", ["clone", "--quiet", ".", clone]);
  await run(clone, "git", ["checkout", "--quiet", "-B", "main"]);
  writeFileSync(join(clone, ".changeset/fix.md"), '---\n"@ft/mem": patch\n---\n\nA fix.\n');
  await run(clone, "npm", ["run", "changeset", "--", "version"]);
  // Only the scope goes to this registry, since the build gets its tools from the usual one.
  writeFileSync(
    join(clone, ".npmrc"),
    `@ft:registry=http://${address}\n//${address}/:_authToken=none\n`,
    { flag: "a" },
  );
  await run(clone, "git", ["-c", "user.name=ft", "-c", "user.email=", "commit", "-qam", "Release"]);
  await run(clone, "npx", [...PNPM, "publish", "-r", "--no-git-checks"]);
});
afterAll(() => verdaccio?.kill());

async function installOnly(name, program) {
  const dir = project({ "main.js": program, "lines.txt": "a,b\r\né\n" });
  await run(dir, "npm", ["install", "--no-audit", `--cache=${project()}`, registry, name]);
  const installed = readdirSync(join(dir, "node_modules/@ft"));
  return { dir, installed, output: await run(dir, "node", ["main.js"]) };
}

test("gnl alone brings str and mem, and runs the mem that is installed", async () => {
  const { dir, installed, output } = await installOnly(
    "@ft/gnl",
    'import { readLines } from "@ft/gnl"; console.log([...readLines("lines.txt")].join("|"));',
  );
  expect([installed, output]).toEqual([["ctype", "gnl", "mem", "str"], "a,b|é\n"]);
  const manifest = JSON.parse(readFileSync(join(dir, "node_modules/@ft/gnl/package.json"), "utf8"));
  const range = expect.stringMatching(/^\^\d/);
  expect([manifest.dependencies, manifest.bundleDependencies]).toEqual([
    { "@ft/mem": range, "@ft/str": range },
    undefined,
  ]);
  writeFileSync(join(dir, "node_modules/@ft/mem/dist/index.js"), '\nconsole.log("mended");', {
    flag: "a",
  });
  expect(await run(dir, "node", ["main.js"])).toBe("mended\na,b|é\n");
});

test("split alone brings nothing else", async () => {
  const program = 'import { rows } from "@ft/split"; console.log([...rows("a,b")][0].join("|"));';
  expect(await installOnly("@ft/split", program)).toMatchObject({
    installed: ["split"],
    output: "a|b\n",
  });
});

test("every package was built before it was published, and no private one was", async () => {
  const names = packages.map(({ manifest }) => manifest.name);
  const dir = project({ "main.js": names.map((name) => `import "${name}";`).join("") });
  await run(dir, "npm", ["install", "--no-audit", `--cache=${project()}`, registry, ...names]);
  expect(await run(dir, "node", ["main.js"])).toBe("");
  await expect(run(dir, "npm", ["view", registry, "@ft/internal"])).rejects.toThrow("404");
});
