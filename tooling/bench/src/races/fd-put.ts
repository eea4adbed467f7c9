import { createHash } from "node:crypto";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FdWriter } from "@ft/fd-put";
import sonicBoom from "sonic-boom";
import { lineMaker } from "../corpora.js";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { speedup } from "../rows.js";
import { once } from "../timing.js";

/** Flat strings, so that no contestant pays for joining their pieces. */
function sampleLines(): string[] {
  return Array.from({ length: 100_000 }, lineMaker("log")).map((line) =>
    Buffer.from(`${line}\n`).toString(),
  );
}

const digest = (data: string | Buffer): string => createHash("sha1").update(data).digest("hex");

const writing =
  (write: (fd: number, lines: string[]) => void): Contestant["run"] =>
  async (): Promise<Timing> => {
    const folder = mkdtempSync(join(tmpdir(), "ft-bench-"));
    const path = join(folder, "out");
    const [fd, lines] = [openSync(path, "w"), sampleLines()];
    const { seconds } = await once(() => write(fd, lines));
    const answer = digest(readFileSync(path));
    rmSync(folder, { recursive: true });
    return { seconds, answer };
  };

const race: Race = {
  id: "FdWriter",
  group: "fd-put",
  contestants: agreeing(() => digest(sampleLines().join("")), {
    FdWriter: writing((fd, lines) => {
      const out = new FdWriter(fd);
      for (const line of lines) out.putstr(line);
      out.flush();
    }),
    "sonic-boom": writing((fd, lines) => {
      const out = new sonicBoom.SonicBoom({ fd, sync: true, minLength: 4096 });
      for (const line of lines) out.write(line);
      out.flushSync();
    }),
  }),
  rows: [speedup("`FdWriter`, 100,000 log lines to a file", "FdWriter", ["sonic-boom"], 3)],
};

export const races: Race[] = [race];
