import {
  type ChildProcessWithoutNullStreams,
  execFileSync,
  spawn,
  spawnSync,
} from "node:child_process";
import { once } from "node:events";
import { constants, openSync } from "node:fs";
import { type TestContext, test } from "vitest";

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts Node on an ES module. It runs in the package under test, and can import it by name. */
export function startNode(code: string, flags: string[] = []): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [...flags, "--input-type=module", "--eval", code]);
}

/** Collects what a child prints from now until it ends. */
export async function outcome(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
  const [status] = await once(child, "close");
  return { status, stdout: `${Buffer.concat(stdout)}`, stderr: `${Buffer.concat(stderr)}` };
}

/** Makes a FIFO at `path` and opens both its ends, non-blocking. */
export function openPipe(path: string): { reading: number; writing: number } {
  execFileSync("mkfifo", [path]);
  return {
    reading: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
    writing: openSync(path, constants.O_WRONLY | constants.O_NONBLOCK),
  };
}

/** Starts Node on an ES module, on a terminal made by util-linux's `script`. */
export function startOnTerminal(code: string): ChildProcessWithoutNullStreams {
  return spawn("script", ["-qec", '"$NODE" --input-type=module --eval "$CODE"', "/dev/null"], {
    env: { ...process.env, SHELL: "/bin/sh", NODE: process.execPath, CODE: code },
  });
}

/** Whether `/dev/full`, `/proc` and util-linux can be expected. */
export const isLinux: boolean = process.platform === "linux";

/** Whether `command --version` says `pattern`. If not, with `FT_REQUIRE_C` it throws. */
export function hasProgram(command: string, pattern: RegExp): boolean {
  if (pattern.test(`${spawnSync(command, ["--version"]).stdout}`)) return true;
  if (process.env.FT_REQUIRE_C) throw new Error(`FT_REQUIRE_C is set, but there is no ${command}`);
  return false;
}

/** Skips the calling test on Windows, and says why. */
export function needsPosix({ skip }: Pick<TestContext, "skip">): void {
  skip(process.platform === "win32", "Windows has no mkfifo, sh or /dev/fd");
}

/** A test that is skipped on Windows, with that reason. */
export function posixTest(name: string, body: () => void | Promise<void>): void {
  test(name, ({ skip }) => {
    needsPosix({ skip });
    return body();
  });
}
