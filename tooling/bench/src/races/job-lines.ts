import { readFileSync } from "node:fs";
import { countLines } from "@ft/gnl";
import { command } from "../command.js";
import { type Race, remembered } from "../race.js";
import { floor, speedup } from "../rows.js";
import { again, once } from "../timing.js";
import { bareText, PEERS, readers, sizing, tallying, tallyWhole } from "./gnl-readers.js";

const lineCount = remembered(
  (corpora) => readFileSync(corpora("log"), "latin1").split("\n").length - 1,
);

export const races: Race[] = [
  {
    id: "every line",
    group: "jobs",
    contestants: {
      ...tallying("log", readers),
      ...tallying("log", { warm: readers.readLines }, tallyWhole, again),
      text: sizing("log", (path) => bareText(path, "latin1")),
    },
    rows: [
      { ...speedup("Read every line of a 128 MiB log", "readLines", PEERS, 3), atLeastOnNode20: 5 },
      floor("a second call, with nothing left to compile", "warm", PEERS),
      floor("the reads and their text, with no lines", "text", PEERS),
    ],
  },
  {
    id: "count",
    group: "jobs",
    contestants: {
      countLines: { run: (corpora) => once(() => countLines(corpora("log"))), expected: lineCount },
      warm: { run: (corpora) => again(() => countLines(corpora("log"))), expected: lineCount },
      "`wc -l`": command(["wc", "-l"], "log", Number.parseInt, lineCount),
    },
    rows: [
      speedup("Count its lines", "countLines", ["`wc -l`"], 1),
      floor("a second call, with nothing left to compile", "warm", ["`wc -l`"]),
    ],
  },
];
