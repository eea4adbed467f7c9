import { FdWriter } from "@ft/fd-put";
import sonicBoom from "sonic-boom";
import { lineMaker } from "../corpora.js";
import { agreeing, type Race } from "../race.js";
import { speedup } from "../rows.js";
import { digest, writing } from "../written.js";

/** Flat strings, so that no contestant pays for joining their pieces. */
function sampleLines(): string[] {
  return Array.from({ length: 100_000 }, lineMaker("log")).map((line) =>
    Buffer.from(`${line}\n`).toString(),
  );
}

const race: Race = {
  id: "FdWriter",
  group: "fd-put",
  contestants: agreeing(() => digest(sampleLines().join("")), {
    FdWriter: writing(sampleLines, (fd, lines) => {
      const out = new FdWriter(fd);
      for (const line of lines) out.putstr(line);
      out.flush();
    }),
    "sonic-boom": writing(sampleLines, (fd, lines) => {
      const out = new sonicBoom.SonicBoom({ fd, sync: true, minLength: 4096 });
      for (const line of lines) out.write(line);
      out.flushSync();
    }),
  }),
  rows: [speedup("`FdWriter`, 100,000 log lines to a file", "FdWriter", ["sonic-boom"], 3)],
};

export const races: Race[] = [race];
