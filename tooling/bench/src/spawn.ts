import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

/** Node's variables change its start: `NODE_EXTRA_CA_CERTS` alone can double it. */
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_"))),
  LC_ALL: "C",
};

/** Times a process from spawn to exit. It prints to the file `out`, so that no reader holds it up. */
export function timed(
  [command, ...args]: string[],
  out: string,
  timeout = 60_000,
): { seconds: number; output: Buffer } {
  const fd = openSync(out, "w");
  const began = performance.now();
  const { error, status, signal, stderr } = spawnSync(command, args, {
    // What a killed process leaves behind is then removed with the corpora.
    env: { ...env, TMPDIR: dirname(out) },
    stdio: ["ignore", fd, "pipe"],
    timeout,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - began) / 1000;
  closeSync(fd);
  if (error) throw error;
  if (status !== 0) throw new Error(`ended with ${signal ?? status}\n${stderr}`, { cause: signal });
  return { seconds, output: readFileSync(out) };
}
