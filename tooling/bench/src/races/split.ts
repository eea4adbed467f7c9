import { columns, fields, split } from "@ft/split";
import { lineMaker } from "../corpora.js";
import { agreeing, type Contestant, type Race, type Timing } from "../race.js";
import { speedup } from "../rows.js";
import { repeated } from "../timing.js";

/** Slices of one string, as a line reader gives them. V8 caches splits of interned strings. */
function sampleLines(): string[] {
  return Array.from({ length: 1024 }, lineMaker("log")).join("\n").split("\n");
}

const splitting =
  (cut: (line: string) => string[] | null): Contestant["run"] =>
  (): Timing => {
    const lines = sampleLines();
    return repeated(
      (turn) => cut(lines[turn & 1023]),
      () => lines.map((line) => cut(line)?.join("|")),
    );
  };

const FILTER = '`split(" ").filter(Boolean)`';
const MATCH = "`match(/\\S+/g)`";
const TRIM = "`trim().split(/\\s+/)`";

const NATIVE = '`split(" ")`';

const race: Race = {
  id: "split",
  group: "split",
  runs: 3,
  contestants: agreeing(() => sampleLines().map((line) => line.replaceAll(" ", "|")), {
    split: splitting((line) => split(line, " ")),
    fields: splitting((line) => fields(line)),
    keepEmpty: splitting((line) => split(line, " ", { keepEmpty: true })),
    limit: splitting((line) => fields(line, { limit: 99 })),
    columns: splitting((line) => columns(line, " ", { quotes: ['"', "[]"] })),
    [NATIVE]: splitting((line) => line.split(" ")),
    [FILTER]: splitting((line) => line.split(" ").filter(Boolean)),
    [MATCH]: splitting((line) => line.match(/\S+/g)),
    [TRIM]: splitting((line) => line.trim().split(/\s+/)),
  }),
  rows: [
    speedup('`split(line, " ")`', "split", [FILTER], 1.4),
    speedup("`fields(line)`", "fields", [MATCH, TRIM], 1),
    speedup('`split(line, " ", { keepEmpty: true })`', "keepEmpty", [NATIVE]),
    speedup("`fields(line, { limit })`", "limit", [MATCH, TRIM]),
    speedup('`columns(line, " ", { quotes })`', "columns", [NATIVE]),
  ],
};

export const races: Race[] = [race];
