import { sprintf } from "@ft/printf";
import fastPrintf from "fast-printf";
import printj from "printj";
import sprintfJs from "sprintf-js";
import { lineMaker, randomFrom } from "../corpora.js";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { speedup } from "../rows.js";
import { repeated } from "../timing.js";

const FORMAT = "%s: %5d items, %08x, %.2f%%";

type Args = [name: string, count: number, id: number, share: number];

/** No share is near a tie, where the peers would round wrongly and be disqualified. */
function sampleArgs(): Args[] {
  const [random, word] = [randomFrom(7), lineMaker("short")];
  return Array.from({ length: 4096 }, () => [
    word(),
    random(20_000),
    random(2 ** 30),
    random(10_000) / 101,
  ]);
}

const formatting =
  (format: (...args: Args) => string): Contestant["run"] =>
  (): Timing => {
    const all = sampleArgs();
    const work = (turn: number): string => {
      const args = all[turn & 4095];
      return format(args[0], args[1], args[2], args[3]);
    };
    // Reading a character makes V8 join a result that is still in pieces.
    return repeated(
      (turn) => work(turn).charCodeAt(20),
      () => all.map((_, turn) => work(turn)),
    );
  };

function byHand([name, count, id, share]: Args): string {
  return `${name}: ${`${count}`.padStart(5)} items, ${id.toString(16).padStart(8, "0")}, ${share.toFixed(2)}%`;
}

const race: Race = {
  id: "sprintf",
  group: "printf",
  contestants: agreeing(() => sampleArgs().map(byHand), {
    sprintf: formatting((a, b, c, d) => sprintf(FORMAT, a, b, c, d)),
    "sprintf-js": formatting((a, b, c, d) => sprintfJs.sprintf(FORMAT, a, b, c, d)),
    printj: formatting((a, b, c, d) => printj.sprintf(FORMAT, a, b, c, d)),
    "fast-printf": formatting((a, b, c, d) => fastPrintf.printf(FORMAT, a, b, c, d)),
  }),
  rows: [
    speedup(`\`sprintf("${FORMAT}")\``, "sprintf", ["sprintf-js", "printj", "fast-printf"], 1.3),
  ],
};

export const races: Race[] = [race];
