// The latest medians of each race on each runtime, so that a part of a run can be done again.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TOOLS } from "./projects.js";
import { entrantsOf, type Medians, type Race } from "./race.js";

const FILE: string = join(TOOLS, "results.json");

const load = (): Record<string, Medians> =>
  existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : {};

/** With no `medians`, it forgets the race's. */
export function store({ id }: Race, runtime: string, medians?: Medians): void {
  mkdirSync(TOOLS, { recursive: true });
  writeFileSync(FILE, JSON.stringify({ ...load(), [`${runtime}: ${id}`]: medians }, null, 1));
}

export function stored(race: Race, runtime: string): Medians {
  const medians = load()[`${runtime}: ${race.id}`];
  if (entrantsOf(race).every((name) => medians?.[name])) return medians;
  throw new Error(`--write: no results on ${runtime}; run with --race '${race.id}' first`);
}
