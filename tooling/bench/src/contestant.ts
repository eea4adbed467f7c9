// Usage: contestant FOLDER MODULE RACE NAME. Runs one contestant in this fresh process, and prints JSON.
import { existsSync, readFileSync } from "node:fs";
import { corporaIn } from "./corpora.js";
import type { Measurement } from "./race.js";
import { racesIn } from "./races/index.js";

/** On Linux, `maxRSS` starts from the parent's, so it is only the fallback. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [folder, module, id, name]: string[] = process.argv.slice(2);
const races = await racesIn(module);
const timing = await races.find((race) => race.id === id)?.contestants[name].run(corporaIn(folder));
process.stdout.write(JSON.stringify({ ...timing, peakBytes: peakBytes() } as Measurement));
