// Written against the first release, and compiled against that one and the present one. It may not
// use anything newer.
import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { inspect } from "node:util";
import * as ctype from "@ft/ctype";
import {
  FdWriter,
  type FdWriterOptions,
  putendl,
  putnbrFd,
  type WriteError,
  writeAll,
} from "@ft/fd-put";
import {
  type AsyncLineOptions,
  type AsyncLineReader,
  getNextLine,
  LineError,
  type LineOptions,
  type LineReader,
  LineStream,
  lastError,
  readLines,
  readLinesAsync,
  readLinesReverse,
  release,
  type StreamSource,
} from "@ft/gnl";
import * as web from "@ft/gnl/web";
import * as lst from "@ft/lst";
import * as math from "@ft/math";
import * as mem from "@ft/mem";
import { type FormatArgs, printf, printfFd, snprintf } from "@ft/printf";
import { sprintf } from "@ft/printf/format";
import * as sort from "@ft/sort";
import * as split from "@ft/split";
import * as str from "@ft/str";
import { Vector } from "@ft/vct";

const { encode } = str;

function show(...values: unknown[]): void {
  putendl(inspect(values, { depth: null, breakLength: Infinity, maxArrayLength: null }));
}

function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (error instanceof LineError) return [error.code, error.lineNumber, error.offset];
    return [(error as Error).name, (error as WriteError).code];
  }
}

function drain(reader: LineReader<string | Uint8Array>): unknown[] {
  const seen: unknown[] = [];
  for (;;) {
    const item = attempt(() => reader.readLine());
    seen.push(item, reader.lineNumber, reader.offset);
    if (item === null) return seen;
  }
}

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

writeFileSync(
  "lines.txt",
  Buffer.concat([encode("\ufeffé\r\n\na|b\rlong line\n"), Uint8Array.of(0xe9, 10), encode("last")]),
);
const OPTIONS: LineOptions[] = [
  {},
  { keepEnds: true, invalid: "replace", bufferSize: 3 },
  { delimiter: "|", encoding: "bytes", detach: true },
  { maxLineBytes: 3, longLine: "truncate" },
  { maxLineBytes: 3, longLine: "skip", timeout: 100 },
  { start: 2, end: 13 },
];
for (const options of OPTIONS)
  show(drain(readLines("lines.txt", options)), drain(readLinesReverse("lines.txt", options)));
show([...readLines([Uint8Array.of(0x80), Uint8Array.of(10)], { encoding: "windows-1252" })]);

/** A reader of the program's own is a `LineReader` too. */
const empty: LineReader = {
  lineNumber: 0,
  offset: 0,
  readLine: () => null,
  close(): void {},
  [Symbol.iterator]: () => ([] as string[]).values(),
  [Symbol.dispose](): void {},
};
show(
  drain(empty),
  new LineError("own", { code: "ERR_LINE_TOO_LONG", lineNumber: 1, offset: 0 }).name,
);

const fd = openSync("lines.txt", "r");
show(
  getNextLine(fd, { bufferSize: 8 }),
  getNextLine(fd),
  release(fd),
  lastError(fd),
  getNextLine(-1),
);
closeSync(fd);

const lenient: AsyncLineOptions<"utf-8"> = {
  invalid: "replace",
  signal: new AbortController().signal,
};
const streams: StreamSource[] = [
  createReadStream("lines.txt"),
  Readable.from(["a\n", "b"]),
  new Blob(["c\rd"]),
];
for (const source of ["lines.txt", ...streams]) {
  const reader: AsyncLineReader = readLinesAsync(source, lenient);
  show(
    await reader.readLine(),
    (await collect(reader.batches())).flat(),
    reader.lineNumber,
    reader.offset,
  );
}
show(await collect(new Blob(["a\nb"]).stream().pipeThrough(new LineStream({ keepEnds: true }))));
show(await collect(web.readLinesAsync(new Blob(["a\nb"]), { encoding: "bytes" })));

const settings: FdWriterOptions = { bufferSize: 16, timeout: 1000 };
const out = new FdWriter(1, settings);
function say<F extends string>(format: F, ...args: FormatArgs<F>): number {
  return printfFd(out, format, ...args);
}
const counts = [
  out.putchar("é"),
  out.putnbr(-7),
  out.putstr(encode("x")),
  say("%d %s|%5.2f\n", 1, "é", 2.675),
];
out.flush();
show(
  counts,
  putnbrFd(2n ** 64n, 1),
  writeAll(1, "\n"),
  printf("%'d %#x %g %a\n", 1e6, 255, 1e-5, 0.1),
);
show(
  sprintf("%2$s %1$-4hhd|", 300, null),
  snprintf(new Uint8Array(2), 2, "%c%lc", 65, 233),
  attempt(() => writeAll(999, "a")),
);
show(printfFd({ putstr: (s): number => s.length }, "%d", 42));

const bytes = encode("abc\0abc");
show(
  mem.memchr(bytes, 99),
  mem.memrchr(bytes, 99),
  mem.memcount(bytes, 97),
  mem.memmem(bytes, "bc", 2),
  mem.memrmem(bytes, "a"),
);
show(
  mem.memset(mem.memdup(bytes), 257, 2),
  mem.memccpy(new Uint8Array(7), bytes, 0),
  mem.memcmp(bytes, encode("abd")),
  mem.realloc(bytes, 2),
);
show(
  str.strlen(bytes),
  str.strcmp("a", "😀"),
  str.strncasecmp("AB", bytes, 2),
  str.strtrim(" a "),
  str.strdup(bytes),
  str.strndup("a long enough string", 15),
);
show(
  str.strtol("-0x1f", 0),
  str.atoi(" 42x"),
  str.itoa(-255, 16),
  str.strspn("aab", "a"),
  str.strstr(bytes, "c"),
  str.strmap("ab", ctype.toupper),
);

const pieces: split.SplitAnyOptions = { separators: "runs", keepEmpty: true, limit: 4 };
show(
  split.split("a,,b", ","),
  split.split(bytes, 0, { limit: 1 }),
  split.splitAny("a<>b<", "<>", pieces),
  [...split.splitIter("a::b", "::")],
);
show(
  split.fields(" a  b c", { limit: 2 }),
  split.cut("k=v=w", "="),
  split.rcut("k=v=w", "="),
  split.countWords("a b"),
  attempt(() => split.split("a", "")),
);

const vector = Vector.from("a\nb").prepend(33);
show(
  vector.shiftUntil("\n"),
  `${vector}`,
  [...vector],
  JSON.stringify(vector),
  Object.keys(vector),
);
show(
  sort.radixSort([3, -1, 2]),
  sort.countingSort(Int8Array.of(2, 1)),
  sort.shellSort(["b", "a"]),
  sort.mergeSort([1, 2], (a, b) => b - a),
);
show(
  math.isprime(97),
  math.nextPrime(7n),
  math.power(2, 10),
  math.sqrt(24),
  math.digitCount(1000),
  ctype.isalpha("a"),
);
show([...lst.lstvalues(lst.lstmap(lst.lstfrom([1, 2]), (n) => n * 2))]);
putendl("the end");
