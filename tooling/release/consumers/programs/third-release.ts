// Written against what the third release added, and compiled against that one and the present one.
// It may not use anything newer.
import {
  appendFileSync,
  closeSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { FdWriter, putendl } from "@ft/fd-put";
import { followLines, LineError, LineStream, readFiles, readLinesAsync } from "@ft/gnl";
import { countLines, readLines, readLinesReverse } from "@ft/gnl/sync";
import * as web from "@ft/gnl/web";
import { printfFd } from "@ft/printf";
import { Scanner } from "@ft/scanf";
import { columns, field, fields, RowError, rows } from "@ft/split";
import { strtod } from "@ft/str";

function show(...values: unknown[]): void {
  putendl(inspect(values, { depth: null, maxArrayLength: null }));
}

/** Messages may be reworded, so only what a program can act on is shown. */
function factsOf(error: unknown): unknown[] {
  if (error instanceof RowError) return [error.code, error.lineNumber, error.column, error.cell];
  if (!(error instanceof LineError)) throw error;
  return [error.code, error.lineNumber, error.offset, error.looksLike];
}

const ODD: string[] = [
  '"a; ""b""";1,5;x',
  '"two\r\nlines";;x',
  "short",
  "thé;1.200,5;x",
  "bad;3 kg;x",
  "",
];
const body: string[] = Array.from({ length: 6000 }, (_, i) =>
  i % 40 === 0 ? ODD[(i / 40) % ODD.length] : ` item ${i % 7} ;-${i},25;n${i}`,
);
const TABLE: string = `\ufeffPrices\r\nITEM;Price;Note\r\n${body.join("\r\n")}\r\n`;
writeFileSync("prices.csv", TABLE);
writeFileSync("prices.csv.gz", gzipSync(TABLE));

const header = { price: "number?", item: "text", note: (cell: string) => cell.length } as const;
const onError = (error: RowError): void => show(factsOf(error));
const options = { header, decimalPoint: ",", thousands: ".", onError };
const reader = readLines("prices.csv");
const table = rows(reader, options);
for (const row of table) {
  const typed: { price: number | null; item: string; note: number } = row;
  if (table.lineNumber % 97 === 0) show(typed, table.lineNumber, reader.offset, reader.readLine());
}
for (const lines of [readLinesAsync("prices.csv"), readFiles(["prices.csv.gz"])]) {
  let sum = 0;
  for await (const { price } of rows(lines, { ...options, onError() {} })) sum += price ?? 0;
  show(sum, lines.lineNumber);
}
const arrays: string[][] = [...rows(readLines("prices.csv"), { delimiter: ";", trim: false })];
show(arrays.length, arrays.slice(200, 205), [...rows('a, b\n\n"c\nd",e')]);
show(
  fields('a=1 m="x y"', { quotes: ['"'] }),
  field("a b", -1),
  columns(" a ,b", ",", { trim: true }),
);

writeFileSync("legacy.txt", "one\nthé x\n", "latin1");
try {
  show([...readLines("legacy.txt")]);
} catch (error) {
  show(factsOf(error));
}
show(countLines("legacy.txt"), [...readLinesReverse("legacy.txt", { encoding: "latin1" })]);
const files = readFiles(["absent", "legacy.txt"], {
  invalid: "replace",
  onError: () => show("absent"),
});
for await (const lines of files.batches()) show(lines, files.path, files.progress);
show(web.LineStream === LineStream, await web.readLinesAsync(new Blob(["a\r\nb"])).readLine());

const words = new Scanner(new TextEncoder().encode("é b é\r\n1.5 b"));
show(words.word(), words.word(), words.word(), words.floats(1), words.lineNumber, strtod("0x1p3z"));

/** A subclass of that release was free to have a `close` of its own. */
class Report extends FdWriter {
  close(): void {
    this.flush();
    closeSync(fd);
  }
}
const fd: number = openSync("report.txt", "w");
const report = new Report(fd, { invalid: "replace" });
printfFd(report, "%-5s|%5.1f\n", "a", 0.25);
report[Symbol.dispose]();
report.putstr("\ud800");
report.close();
show(readFileSync("report.txt", "utf8"));

writeFileSync("app.log", "a\nb\n");
const log = followLines("app.log", { last: 1, pollInterval: 10, onGap: () => show("gap") });
show(await log.readLine());
const { checkpoint } = log;
await log.close();
appendFileSync("app.log", "c\n");
renameSync("app.log", "app.log.1");
writeFileSync("app.log", "d\n");
const resumed = followLines("app.log", {
  resume: checkpoint,
  pollInterval: 10,
  rotated: "app.log.*",
});
show(await resumed.readLine(), await resumed.readLine());
await resumed.close();

putendl("the end");
