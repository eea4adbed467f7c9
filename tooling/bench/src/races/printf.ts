import { sprintf } from "@ft/printf";
import fastPrintf from "fast-printf";
import printj from "printj";
import sprintfJs from "sprintf-js";
import { lineMaker } from "../corpora.js";
import { agreeing, type Race, remembered } from "../race.js";
import { randomFrom } from "../random.js";
import { speedup } from "../rows.js";
import { once } from "../timing.js";

const FORMAT = "%s: %5d items, %08x, %.2f%%";

type Args = [name: string, count: number, id: number, share: number];

type Format = (...args: Args) => string;

const FORMATS: Record<string, Format> = {
  sprintf: (a, b, c, d) => sprintf(FORMAT, a, b, c, d),
  "sprintf-js": (a, b, c, d) => sprintfJs.sprintf(FORMAT, a, b, c, d),
  printj: (a, b, c, d) => printj.sprintf(FORMAT, a, b, c, d),
  "fast-printf": (a, b, c, d) => fastPrintf.printf(FORMAT, a, b, c, d),
};

const CALLS = 500_000;

/** Every call has values of its own, so that no cache of number strings helps. */
function checksum(format: Format): number {
  const [random, words] = [randomFrom(7), Array.from({ length: 64 }, lineMaker("short"))];
  let sum = 0;
  for (let i = 0; i < CALLS; i++) {
    // No share is near a tie, where the peers would round wrongly and be disqualified.
    const text = format(
      words[i & 63],
      random(200_000),
      random(2 ** 30),
      random(1_000_000) / 10_001,
    );
    // Reading a character makes V8 join a result that is still in pieces.
    sum = (sum * 31 + text.length + text.charCodeAt(i % text.length)) & 0xffffff;
  }
  return sum;
}

function byHand(...[name, count, id, share]: Args): string {
  return `${name}: ${`${count}`.padStart(5)} items, ${id.toString(16).padStart(8, "0")}, ${share.toFixed(2)}%`;
}

const race: Race = {
  id: "sprintf",
  group: "printf",
  contestants: agreeing(
    remembered(() => checksum(byHand)),
    Object.fromEntries(
      Object.entries(FORMATS).map(([name, format]) => [name, () => once(() => checksum(format))]),
    ),
  ),
  rows: [
    speedup(
      `\`sprintf("${FORMAT}")\`, 500,000 times`,
      "sprintf",
      ["sprintf-js", "printj", "fast-printf"],
      1.3,
    ),
  ],
};

export const races: Race[] = [race];
