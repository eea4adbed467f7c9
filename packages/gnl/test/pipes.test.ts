import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, writeSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import {
  isLinux,
  needsPosix,
  openPipe,
  outcome,
  posixTest,
  scratch,
  startNode,
  startOnTerminal,
} from "@ft/testing";
import { describe, expect, test } from "vitest";
import { readLines, readLinesAsync, readLinesReverse } from "../src/index.js";
import { thrownBy } from "./model.js";

const temp = scratch();
const IMPORT = 'import * as gnl from "@ft/gnl"; import { writeSync } from "node:fs";';
const REPLY = 'writeSync(1, "<" + line.trim() + ">");';
const ECHOES = {
  getNextLine: `for (let line; (line = gnl.getNextLine(0)) !== null; ) ${REPLY}`,
  readLines: `for (const line of gnl.readLines(0)) ${REPLY}`,
  "readLinesAsync(0)": `for await (const line of gnl.readLinesAsync(0)) ${REPLY}`,
  "readLinesAsync(process.stdin)": `for await (const line of gnl.readLinesAsync(process.stdin)) ${REPLY}`,
};

/** Waits until the child has printed `text`. */
function printed(child, text) {
  let seen = "";
  return new Promise((resolve) => {
    child.stdout.on("data", (chunk) => {
      seen += chunk;
      if (seen.includes(text)) resolve(seen);
    });
  });
}

describe.each(Object.entries(ECHOES))("%s", (_, echo) => {
  test("answers each prompt at once on a slow non-blocking socket; a short read is not the end", async () => {
    // Touching process.stdin makes it non-blocking.
    const child = startNode(`${IMPORT} process.stdin; ${echo}`);
    const result = outcome(child);
    child.stdin.write("\n");
    await printed(child, "<>");
    child.stdin.write("a\nb");
    await printed(child, "<a>");
    for (const piece of ["c\r", "\nd"]) {
      await pause(30);
      child.stdin.write(piece);
    }
    child.stdin.end();
    expect(await result).toEqual({ status: 0, stdout: "<><a><bc><d>", stderr: "" });
  });

  test.for(['"$@" < "$FILE"', 'cat "$FILE" | "$@"'])(
    "reads stdin in %s",
    async (command, { skip }) => {
      needsPosix({ skip });
      const args = [
        "-c",
        command,
        "sh",
        process.execPath,
        "--input-type=module",
        "-e",
        IMPORT + echo,
      ];
      const child = spawn("sh", args, { env: { ...process.env, FILE: temp.file("a\nb") } });
      expect((await outcome(child)).stdout).toBe("<a><b>");
    },
  );

  test.runIf(isLinux)("answers at once on a terminal", async () => {
    const child = startOnTerminal(IMPORT + echo);
    const result = outcome(child);
    child.stdin.write("hello\n");
    await printed(child, "<hello>");
    child.stdin.write("\x04");
    expect((await result).status).toBe(0);
  });
});

posixTest("a FIFO is read by path, and has no ranges", async () => {
  const path = temp.path();
  const { reading, writing } = openPipe(path);
  expect(() => readLines(reading, { start: 1 })).toThrow(
    "readLines: start and end need a regular file, got a pipe",
  );
  expect(() => readLinesAsync(path, { end: 1 })).toThrow(/need a regular file, got a pipe/);
  expect(() => readLinesReverse(path)).toThrow(
    /reading backwards needs a regular file, got a pipe/,
  );
  const reader = readLines(path);
  const writer = spawn("sh", ["-c", "printf 'a\\nb'; sleep 0.05; printf 'c\\n'"], {
    stdio: ["ignore", writing, "inherit"],
  });
  closeSync(writing);
  expect([...reader]).toEqual(["a", "bc"]);
  await once(writer, "close");
});

test.for([readLines, readLinesAsync])("a timeout loses nothing (%#)", async (read, { skip }) => {
  needsPosix({ skip });
  const { reading, writing } = openPipe(temp.path());
  const reader = read(reading, { timeout: 10 });
  writeSync(writing, "par");
  await expect(async () => reader.readLine()).rejects.toMatchObject({ code: "ETIMEDOUT" });
  writeSync(writing, "t\n");
  expect(await reader.readLine()).toBe("part");
});

posixTest("an endless line is refused", () => {
  const fd = openSync("/dev/zero", "r");
  expect(thrownBy(() => readLines(fd).readLine())).toMatchObject({
    code: "ERR_LINE_TOO_LONG",
    lineNumber: 1,
    offset: 0,
  });
});

test.runIf(isLinux)("a file that reports no size is read backwards too", () => {
  const lines = [...readLines("/proc/filesystems")];
  expect(lines.length).toBeGreaterThan(1);
  expect([...readLinesReverse("/proc/filesystems")]).toEqual(lines.reverse());
});
