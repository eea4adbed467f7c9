import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { onPath, run } from "./project.js";
import { projectWithPrograms } from "./runtimes.js";

/** What is written between copytruncate's copy and its truncation is in no file, so the writer waits. */
const METHODS = {
  create: (pid) => `create\npostrotate\nkill -HUP ${pid}\nendscript`,
  copytruncate: (pid, dir) => `copytruncate
    prerotate\nkill -USR2 ${pid}; until rm ${dir}/${pid}.held 2>/dev/null; do sleep 0.01; done\nendscript
    postrotate\nkill -USR2 ${pid}\nendscript`,
};

test.each(Object.keys(METHODS))(
  "every line comes once through logrotate's %s, and kills",
  async (method) => {
    const dir = await projectWithPrograms();
    const [log, record, config] = ["logs/app.log", "record", "rotate.conf"].map((name) =>
      join(dir, name),
    );
    mkdirSync(join(dir, "logs"), { mode: 0o755 });
    writeFileSync(record, "");
    const start = (...args) => {
      const child = spawn(process.execPath, args, {
        cwd: dir,
        stdio: ["ignore", "pipe", "inherit"],
      });
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    };
    const recorded = () =>
      readFileSync(record, "utf8")
        .split("\n")
        .slice(0, -1)
        .flatMap((entry) => JSON.parse(entry).lines);
    const until = (count) =>
      vi.waitFor(() => expect(recorded().length).toBeGreaterThanOrEqual(count), 120_000);

    const writer = start("log-writer.js", log);
    await once(writer.stdout, "data");
    writeFileSync(config, `${log} {\nrotate 20\n${METHODS[method](writer.pid, dir)}\n}\n`, {
      mode: 0o644,
    });
    const rotate = async (times) => {
      for (let i = 0; i < times; i++) {
        await pause(150);
        await run(dir, onPath("logrotate"), ["--force", "--state", "rotate.state", config]);
      }
    };

    // While it runs, and then once and twice while it is dead.
    for (const whileDead of [0, 1, 2]) {
      const follower = start("log-follower.js", log, record);
      await until(recorded().length + 1);
      await rotate(2);
      follower.kill("SIGKILL");
      await once(follower, "exit");
      await rotate(whileDead);
    }
    start("log-follower.js", log, record);
    await pause(100);
    const printed = text(writer.stdout);
    writer.kill();
    const count = Number(await printed);
    await until(count);
    expect(recorded().map((line) => Number(/^(\d+) éx*$/.exec(line)[1]))).toEqual(
      Array.from({ length: count }, (_, i) => i),
    );
  },
);
