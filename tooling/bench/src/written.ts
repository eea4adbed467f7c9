import { createHash } from "node:crypto";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Contestant, Timing } from "./race.js";
import { once } from "./timing.js";

export const digest = (data: string | NodeJS.ArrayBufferView): string =>
  createHash("sha1").update(data).digest("hex");

/** Gives `work` a folder, and removes it afterwards. */
export async function inFolder(work: (folder: string) => Promise<Timing>): Promise<Timing> {
  const folder = mkdtempSync(join(tmpdir(), "ft-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A contestant that writes `sample()` to a file. Its answer is the file's digest. */
export function writing<T>(
  sample: () => T,
  write: (fd: number, data: T) => void,
): Contestant["run"] {
  return () =>
    inFolder(async (folder) => {
      const path = join(folder, "out");
      const [fd, data] = [openSync(path, "w"), sample()];
      const { seconds } = await once(() => write(fd, data));
      return { seconds, answer: digest(readFileSync(path)) };
    });
}
