import { readFileSync, writeFileSync } from "node:fs";
import { type Bar, chart } from "./chart.js";
import type { Results } from "./race.js";
import { BARE, PEERS } from "./races/gnl.js";

const DOCS: URL = new URL("../../../docs/", import.meta.url);

/** Replaces the figures in docs/benchmarks.md, and draws its chart from the log race. */
export function publish(report: string, log: Results, runtime: string): void {
  const page = new URL("benchmarks.md", DOCS);
  const figures = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(figures, () => `${report}\n`),
  );

  const megabytes = (log(BARE).answer as number) / 1e6;
  const bar = (label: string, name: string, kind: Bar["kind"]): Bar => ({
    label,
    kind,
    value: megabytes / log(name).seconds,
  });
  const bars = [
    bar("reads alone, no lines", BARE, "limit"),
    ...["readLines", "getNextLine"].map((name) => bar(name, name, "ours")),
    bar("batches(), path", "batches()", "ours"),
    bar("readLinesAsync, path", "readLinesAsync, path", "ours"),
    bar("readLinesAsync, stream", "readLinesAsync", "ours"),
    ...[...PEERS, "readline, for await"].map((name) => bar(name, name, "peer")),
  ];
  const subtitle = `MB/s, longer is better. @ft/gnl in blue. ${runtime}.`;
  writeFileSync(
    new URL("benchmarks.svg", DOCS),
    chart("Reading a 128 MiB log line by line", subtitle, bars),
  );
}
