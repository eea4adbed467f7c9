import type { Race } from "../race.js";
import { fdPutRace } from "./fd-put.js";
import { gnl } from "./gnl.js";
import { memBlocks } from "./mem-blocks.js";
import { memSearch } from "./mem-search.js";
import { printfRace } from "./printf.js";
import { scalings } from "./scaling.js";
import { sortRace } from "./sort.js";
import { splitRace } from "./split.js";

export const races: Race[] = [
  ...gnl,
  ...memSearch,
  ...memBlocks,
  splitRace,
  fdPutRace,
  printfRace,
  sortRace,
  ...scalings,
];
