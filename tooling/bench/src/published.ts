// The rows that help a user choose, and so go into the docs. The command prints every row.
import type { Race, Row } from "./race.js";

/** By race, what a row's "work | against" must match. */
const SHOWN: Record<string, RegExp> = {
  "stations, 1 MiB": /./,
  "stations, 151 MiB": /MiB \|/,
  "group, 128 MiB": /./,
  "every column, 128 MiB": /MiB \|/,
  "filter, 32 MiB": /./,
  "write a table": /./,
  "no repeats, 64 MiB": /./,
  "top words, 64 MiB": /./,
  "scanner words, 64 MiB": /./,
  empty: /./,
  "every line, 1 MiB": /MiB \|/,
  "every line, 128 MiB": /MiB \|/,
  "every line, 1 GiB": /GiB \|/,
  "count, 128 MiB": /./,
  "search, 128 MiB": /readline|grep/,
  "field, 128 MiB": /readline/,
  "read integers, 32 MiB": /./,
  "write integers, 3,000,000": /printfFd/,
  import: /^Importing `@ft\/gnl/,
  log: /^(`for await` on a path|`batches\(\)`)/,
  "small files": /^10,000 files of 2 kB \|/,
  live: /^From an append/,
  gzip: /./,
  memmem: /16 MiB of log/,
  split: /^`fields\(line\)`/,
  sprintf: /./,
  sscanf: /RegExp/,
};

/** The whole jobs of the chart. */
export const CHARTED: string[] = [
  "stations, 151 MiB",
  "group, 128 MiB",
  "filter, 32 MiB",
  "top words, 64 MiB",
  "every line, 128 MiB",
  "search, 128 MiB",
  "read integers, 32 MiB",
  "every line, 1 MiB",
];

/** The race with only its published rows. */
export function published(race: Race): Race {
  const isShown = ({ work, against }: Row): boolean =>
    SHOWN[race.id]?.test(`${work} | ${against}`) ?? false;
  return { ...race, rows: race.rows.filter(isShown) };
}

export const PUBLISHED_RACES: string[] = Object.keys(SHOWN);
