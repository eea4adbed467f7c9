import type { Race } from "../race.js";

/** A contestant's process loads only its own module, so that the others do not fill its heap. */
const MODULES: string[] = [
  "table-jobs",
  "word-jobs",
  "jobs",
  "weight",
  "gnl-count",
  "gnl-search",
  "gnl-uses",
  "gnl-web",
  "gnl-follow",
  "gnl-followers",
  "gnl-memory",
  "mem-search",
  "mem-blocks",
  "split",
  "split-rows",
  "fd-put",
  "printf",
  "scanf",
  "sort",
  "scaling",
];

export interface ListedRace extends Race {
  module: string;
}

export async function racesIn(module: string): Promise<ListedRace[]> {
  const { races }: { races: Race[] } = await import(new URL(`${module}.js`, import.meta.url).href);
  return races.map((race) => ({ ...race, module }));
}

export async function allRaces(): Promise<ListedRace[]> {
  return (await Promise.all(MODULES.map(racesIn))).flat();
}
