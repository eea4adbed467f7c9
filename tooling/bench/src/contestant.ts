// Usage: contestant FOLDER MODULE RACE [NAME]. Runs one contestant in this fresh process, and prints
// JSON. With no name, it prints the right answer of each.
import { existsSync, readFileSync } from "node:fs";
import { corporaIn } from "./corpora.js";
import { type Contestant, type Corpora, entrantsOf, type Race } from "./race.js";
import { racesIn } from "./races/index.js";

/** On Linux, `maxRSS` starts from the parent's, so it is only the fallback. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [folder, module, id, name]: string[] = process.argv.slice(2);
const race = (await racesIn(module)).find((each) => each.id === id) as Race;
const corpora: Corpora = corporaIn(folder);
if (name === undefined) {
  const answers = entrantsOf(race).map((each) => [each, race.contestants[each].expected(corpora)]);
  process.stdout.write(JSON.stringify(Object.fromEntries(answers)));
} else {
  const timing = await (race.contestants[name] as Contestant).run(corpora);
  process.stdout.write(JSON.stringify({ ...timing, peakBytes: peakBytes() }));
}
