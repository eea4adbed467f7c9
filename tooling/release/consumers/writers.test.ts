// Each real writer has three followers at once: the tail example, which keeps up, one that is
// behind, and one that is killed and resumed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { ROOT } from "../src/packages.js";
import { onPath, run } from "./project.js";
import { projectWithPrograms } from "./runtimes.js";

let dir = "";
beforeAll(async () => {
  dir = await projectWithPrograms();
});

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
const numberOf = (line) => Number(/<(\d+)> éx*("|$)/.exec(line)?.[1] ?? Number.NaN);

function start(cwd, ...args) {
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stderr.on(
    "data",
    (chunk) => /was (replaced|truncated)\n$/.test(chunk) || console.error(`${chunk}`),
  );
  return child;
}

function newFolder() {
  const folder = join(mkdtempSync(join(dir, "run-")), "logs");
  mkdirSync(join(folder, "old"), { recursive: true, mode: 0o755 });
  return folder;
}

/** Starts the three, and waits until each has a line. */
async function followers(folder, name, rotated) {
  const log = join(folder, name);
  await until(() => expect(name.includes("*") || existsSync(log)).toBe(true));
  const recording = (label, options) => {
    const record = join(folder, "..", label);
    writeFileSync(record, "");
    const all = JSON.stringify({
      pollInterval: 50,
      waitForFile: name.includes("*"),
      rotated,
      ...options,
    });
    const entries = () => readFileSync(record, "utf8").split("\n").slice(0, -1);
    return {
      start: () => start(dir, "log-follower.js", log, record, all),
      lines: () => entries().flatMap((entry) => JSON.parse(entry).lines),
    };
  };
  const [behind, killed] = [
    recording("behind", { pause: 400, rotated: undefined }),
    recording("killed"),
  ];
  const example = join(ROOT, "tooling/examples/dist/tail.js");
  const tail = start(
    dir,
    example,
    "-n",
    "99999",
    "-F",
    ...(rotated ? ["--rotated", rotated] : []),
    log,
  );
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    tail[stream].setEncoding("utf8").on("data", (chunk) => {
      printed[stream] += chunk;
    });
  behind.start();
  let victim = killed.start();
  const all = {
    tail: () => printed.stdout.split("\n").slice(0, -1),
    behind: behind.lines,
    killed: killed.lines,
  };
  await until(() => expect(Object.values(all).filter((lines) => lines().length === 0)).toEqual([]));
  return {
    async whileKilled(action) {
      victim.kill("SIGKILL");
      await once(victim, "exit");
      await action();
      const before = killed.lines().length;
      victim = killed.start();
      await until(() => expect(killed.lines().length).toBeGreaterThan(before));
    },
    async expectEveryLine(count) {
      for (const [who, lines] of Object.entries(all)) {
        await until(() =>
          expect(
            lines().some((line) => numberOf(line) === count - 1),
            who,
          ).toBe(true),
        );
        const wrong = lines().findIndex((line, i) => numberOf(line) !== i);
        expect(wrong < 0 ? [] : lines().slice(Math.max(wrong - 1, 0), wrong + 2), who).toEqual([]);
        expect(lines()).toHaveLength(count);
      }
      expect(printed.stderr).not.toContain("missing");
    },
  };
}

test.each([
  ["pino-roll", "current.log", false],
  ["pino-roll", "app.*.log", false],
  ["winston", "current.log", false],
  ["winston", "current.log", true],
  ["winston", "app-*.log", true],
  ["rotating-file-stream", "app.log", false],
  ["rotating-file-stream", "app.log", true],
  ["log4js", "app.log", false],
  ["log4js", "app.log", true],
])("every line of %s comes once at %s, with compression: %s", async (logger, name, compress) => {
  const folder = newFolder();
  const writer = start(folder, join(import.meta.dirname, "logger.js"), logger, `${compress}`);
  const { whileKilled, expectEveryLine } = await followers(folder, name);
  const rotations = (times) => {
    const before = readdirSync(folder).length;
    return until(() => expect(readdirSync(folder).length).toBeGreaterThanOrEqual(before + times));
  };
  writer.stdin.write("go");
  for (const whileDead of [0, 1, 4]) {
    await rotations(3);
    await whileKilled(() => rotations(whileDead));
  }
  const printed = text(writer.stdout);
  writer.stdin.end();
  await expectEveryLine(Number(await printed));
});

const python = (compress) => ["python3", join(import.meta.dirname, "logger.py"), `${compress}`];

test.each([
  ["rotatelogs -n", "app.log*", ["rotatelogs", "-n", "4", "app.log", "1K"]],
  ["Python's handler", "app.log", python(false)],
  ["Python's handler with a gzip rotator", "app.log", python(true)],
])("every line of %s comes once at %s", async (_, name, [program, ...args]) => {
  const folder = newFolder();
  const writer = spawn(onPath(program), args, {
    cwd: folder,
    stdio: ["pipe", "ignore", "inherit"],
  });
  onTestFinished(() => void writer.kill("SIGKILL"));
  let count = 0;
  const written = () =>
    readdirSync(folder)
      .filter((each) => each.startsWith("app.log"))
      .map((each) => readFileSync(join(folder, each), "utf8"));
  /** Writes `size` lines, `times` over. Thirty lines fill a file. */
  const write = async (times, size = 30) => {
    for (let i = 0; i < times; i++) {
      const lines = Array.from(
        { length: size },
        () => `<${count++}> é${"x".repeat(40 + (count % 47))}\n`,
      );
      // A whole ring that is written within one tick of the clock has no known order.
      await sleep(25);
      writer.stdin.write(lines.join(""));
      await until(() => expect(written().join("")).toContain(lines.at(-1)));
    }
  };

  await write(1, 1);
  const { whileKilled, expectEveryLine } = await followers(folder, name);
  // The followers catch up before the ring of four can overtake them.
  for (const whileDead of [1, 2, 3, 2]) {
    await write(3);
    await expectEveryLine(count);
    await whileKilled(() => write(whileDead));
    await expectEveryLine(count);
  }
});

const DATED = "dateext\ndateformat -%Y%m%d-%s";

/** Follows a log through logrotate's `options`. `scriptsFor` is given the writer's process id. */
async function throughLogrotate(options, scriptsFor, rotated) {
  const folder = newFolder();
  const [log, config, state] = ["app.log", "../rotate.conf", "../state"].map((name) =>
    join(folder, name),
  );
  const writer = start(dir, "log-writer.js", log);
  await once(writer.stdout, "data");
  const scripts = scriptsFor(writer.pid);
  writeFileSync(config, `${log} {\nrotate 99\n${options}\n${scripts}\n}\n`, { mode: 0o644 });
  let second = 0;
  const rotate = async (times) => {
    for (let i = 0; i < times; i++) {
      // A dated name needs a second of its own.
      await until(() =>
        expect(readFileSync(log).length > 3000 && Date.now() / 1000 > second).toBe(true),
      );
      await run(dir, onPath("logrotate"), ["--force", "--state", state, config]);
      if (options.includes(DATED)) second = Math.ceil(Date.now() / 1000);
    }
  };

  const { whileKilled, expectEveryLine } = await followers(folder, "app.log", rotated);
  for (const whileDead of [0, 1, 2]) {
    await rotate(options.includes(DATED) ? 1 : 2);
    await whileKilled(() => rotate(whileDead));
  }
  const printed = text(writer.stdout);
  writer.kill();
  await expectEveryLine(Number(await printed));
}

test.each(["create", "nocreate\ncompress\ndelaycompress"])(
  "every line comes once through logrotate's %j, while the writer keeps writing",
  (options) => throughLogrotate(options, (pid) => `postrotate\nkill -HUP ${pid}\nendscript`),
);

/** What is written after a copy or a compression has begun is in no file, so the writer waits. */
function holdingStill(pid) {
  const hold = `kill -USR2 ${pid}; until rm ${dir}/${pid}.held 2>/dev/null; do sleep 0.01; done`;
  return `prerotate\n${hold}\nendscript\npostrotate\nkill -HUP ${pid}; kill -USR2 ${pid}\nendscript`;
}

test.each([
  ["create"],
  ["nocreate\ncompress\ndelaycompress"],
  ["create\ncompress"],
  ["create\nextension .log\ncompress\nstart 0"],
  [`create\n${DATED}\ncompress`],
  ["create\nolddir old\ncompress", "old/app.log.*"],
  ["renamecopy\ncreate"],
  ["copy"],
  ["copytruncate"],
  ["copytruncate\ncompress"],
  ["copytruncate\ncompress\ndelaycompress"],
])("every line comes once through logrotate's %j", (options, rotated) =>
  throughLogrotate(options, holdingStill, rotated),
);
