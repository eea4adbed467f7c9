// Written against what the second release added, and compiled against that one and the present one.
// It may not use anything newer.
import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { inspect, TextDecoder } from "node:util";
import { gzipSync } from "node:zlib";
import { FdWriter, putendl } from "@ft/fd-put";
import {
  type ChunkSource,
  countLines,
  type DecoderClass,
  type FileHandleLike,
  type FilesOptions,
  type FilesReader,
  type FollowOptions,
  type FollowReader,
  followLines,
  LineError,
  type LineIterator,
  type LineOptions,
  readFiles,
  readLines,
  readLinesAsync,
} from "@ft/gnl";
import { memccpy, memchr, memcount, memset } from "@ft/mem";
import { type Printers, type PrintfSettings, printfWith } from "@ft/printf";
import { type Formatters, printfWith as formatWith } from "@ft/printf/format";
import { ScanError, Scanner, type ScannerOptions, scanf, stdin } from "@ft/scanf";
import { type ScanResult, type ScanValue, sscanf } from "@ft/scanf/format";
import { type ColumnOptions, column, columns, field, split, splitIter } from "@ft/split";
import { atof, encode, type ParsedFloat, strtod } from "@ft/str";

function show(...values: unknown[]): void {
  putendl(inspect(values, { depth: null, breakLength: Infinity, maxArrayLength: null }));
}

function describe(error: unknown): unknown[] {
  if (error instanceof LineError) return [error.code, error.lineNumber, error.offset, error.path];
  if (error instanceof ScanError) return [error.name, error.lineNumber, error.offset, error.found];
  return [(error as Error).name];
}

function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return describe(error);
  }
}

// The readers' options and sources.
const TEXT: Uint8Array = encode("one\rtwo\r\nERROR é\n\nlast");
const decoder: DecoderClass = TextDecoder;
const choices: LineOptions<"utf-8">[] = [
  {},
  { unfinishedLine: "hold" },
  { bareCr: "end" },
  { bareCr: "data" },
  { bareCr: "end-now" },
  { containing: "ERROR" },
  { containing: encode("é") },
  { tidy: true },
];
for (const options of choices) {
  const lines: LineIterator = readLines(TEXT, options);
  show([...lines], lines.lineNumber, lines.offset, countLines(TEXT, options));
}
show([...readLines(Uint8Array.of(0x82, 0xa0, 10), { encoding: "cp932" })]);
show([...readLines(Uint8Array.of(0xc1, 10), { encoding: "koi8-r", decoder })]);
show([...readLines(Uint8Array.of(0xff, 0xfe, 0, 0, 0xe9, 0, 0, 0))]);
show(attempt(() => [...readLines(gzipSync(TEXT))]));
writeFileSync("plain.log", TEXT);
const handle = await open("plain.log");
const like: FileHandleLike = handle;
show(countLines(like), countLines("plain.log"), countLines([TEXT, TEXT]));
await handle.close();
const chunks: ChunkSource = [encode("a\nb"), new Uint8Array([10, 99]).buffer];
for await (const line of readLinesAsync(chunks, { keepOpen: true })) show(line);

// readFiles
writeFileSync("packed.log.gz", gzipSync("ERROR packed\nfine\n"));
writeFileSync("bad.log", Uint8Array.of(97, 10, 0xff, 10));
const filesOptions: FilesOptions<"utf-8"> = { containing: "ERROR" };
const files: FilesReader = readFiles(["packed.log.gz", "plain.log"], filesOptions);
for await (const line of files) show(line, files.path, files.lineNumber);
try {
  for await (const line of readFiles("bad.log")) show(line);
} catch (error) {
  show(describe(error));
}

// followLines
writeFileSync("app.log", "old\nkept\n");
const restarts: ("truncated" | "replaced")[] = [];
const followOptions: FollowOptions<"utf-8"> = {
  last: 1,
  pollInterval: 10,
  waitForFile: true,
  signal: AbortSignal.timeout(60_000),
  onRestart: (reason): void => void restarts.push(reason),
};
const follower: FollowReader = followLines("app.log", followOptions);
show(await follower.readLine());
appendFileSync("app.log", "added\n");
show(await follower.readLine(), follower.offset);
renameSync("app.log", "app.log.1");
writeFileSync("app.log", "rotated\nand more\n");
show(await follower.readLine(), restarts);
const checkpoint: string = follower.checkpoint;
await follower.close();
for (const options of [{ resume: checkpoint }, { start: 0 }]) {
  const again: FollowReader<Uint8Array> = followLines("app.log", { ...options, encoding: "bytes" });
  show(await again.readLine());
  await again.close();
}

// scanf
const pair: [number, string] | null = sscanf("12 é", "%d %s");
const wide: ScanResult<"%lld,%lf"> | null = sscanf(encode("9007199254740993,1e3"), "%lld,%lf");
const loose: ScanValue[] | null = sscanf("ff key=", "%x %[a-z]=%n" as string);
show(pair, wide, loose, sscanf("1 x", "%d %d"), sscanf("1 x", "%d %d", { partial: true }));
const scannerOptions: ScannerOptions = { maxTokenBytes: 64, timeout: 60_000 };
const scanner = new Scanner(encode("3\r\n1 2 3 0.5 -1e2\n7 w 99 4:5\nx"), scannerOptions);
show(scanner.ints(scanner.int()), scanner.floats(2), scanner.float(), scanner.word());
show(scanner.bigint(), scanner.scanf("%d:%d"), scanner.lineNumber, scanner.line());
show(
  attempt(() => scanner.int()),
  scanner.word(),
  scanner.atEnd(),
  attempt(() => scanner.word()),
);
scanner.close();
const prompt = new FdWriter(1, { invalid: "replace" });
prompt.putstr("\ud800? ");
show(stdin.tie(prompt).int(), scanf("%d %s"), stdin.atEnd());
const details = { lineNumber: 1, offset: 2, expected: "a word", found: null };
show(describe(new ScanError("mine", details)));
show(describe(new LineError("mine", { ...details, code: "ERR_LINE_TOO_LONG", path: "a" })));

// split
const csv: ColumnOptions = { quotes: ['"'], escape: "double" };
show(columns('a,"b,""c""",,d', ",", csv), column('a,"b,c"', ",", 1), column("a", ",", 4));
show(columns("a;'b\\';c';d;e", ";", { quotes: ["'"], escape: "backslash", limit: 3 }));
show(
  columns(encode("a\tb"), 9),
  attempt(() => columns('a,"b', ",")),
  field(" a  b ", 1),
);
show(split("a,,b", ",", { separators: "runs" }), [
  ...splitIter("a,b", ",", { separators: "each" }),
]);

// printf
const settings: PrintfSettings = {
  thousands: ".",
  decimalPoint: ",",
  measure: (text): number => 2 * text.length,
  invalid: "replace",
};
const printers: Printers = printfWith(settings);
printers.printf("%'d %'.2f [%6s] %s\n", 1234567, 1234.5, "ab", Uint8Array.of(97));
const formatters: Formatters = formatWith({ thousands: "_" });
show(formatters.sprintf("%'d", 10n ** 12n), formatters.snprintf(new Uint8Array(4), 4, "%'d", 1000));

// str and mem
const parsed: ParsedFloat[] = [" 0x1.8p1 kg", "1e999", "-.5e-1x", "none"].map((s) => strtod(s));
show(parsed, atof(encode("2.5")));
show(memchr(TEXT, "w"), memcount(TEXT, "\n"), memset(new Uint8Array(2), "a"));
show(memccpy(new Uint8Array(8), TEXT, "e", 100));
putendl("the end");
